// Finds what each member of some classes becomes, and checks it by running it. docs/rules.md says how.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "classfinder/settings.h"
#include "cluster/world.h"
#include "index/index.h"
#include "rules/rule.h"

namespace classfinder::rules {

/// A class, or a package with those below it.
struct Subject {
  enum class Scope : std::uint8_t {
    kTyped,  ///< The members are as a user types them, and one that is unknown is an error. None stands for all.
    kInUse,  ///< The members are exactly those that a project uses, as in `Rule::member`.
  };

  std::string name;
  std::vector<std::string> members;
  Scope scope = Scope::kTyped;
  /// False where the class stays and only these members go, as when they are deprecated.
  bool replace_type = true;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(name, members, scope, replace_type);
  }
};

/// Each is a class, a package, or `CLASS#member`.
[[nodiscard]] std::vector<Subject> subjects_named(std::span<const std::string> names);

struct RulesRequest {
  std::vector<Subject> subjects;
  Settings settings;  ///< Its `to` is the target, and its `release` the oldest Java that the rules must work on.
  RuleSet given;      ///< The user's types and rules. They override those that would be found, and are checked too.
  std::vector<std::string> classpath;  ///< More jars and class folders. An entry may hold several, joined by `:`.
  std::uint64_t seed = 1;
  int memory = 512;     ///< The heap of each JVM, in MiB.
  bool sandbox = true;  ///< Off only by `--no-sandbox`.
  std::string cache;    ///< The folder of rules that were found before. Empty for none.
  int threads = 1;
};

/// Collective. Every rank gets the result, which is the same on any number of MPI ranks and threads. Throws if a
/// subject is unknown, if one of the user's rules does not type-check, or if there is no JVM or no sandbox.
[[nodiscard]] RuleSet find_rules(const index::Index& index, const RulesRequest& request, const cluster::World& world,
                                 Progress& progress);

}  // namespace classfinder::rules
