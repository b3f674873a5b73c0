// The classes that `--to` allows, and which of them are likely to hold the replacement of a member.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/subjects.h"

namespace classfinder::rules {

class TargetClasses {
 public:
  struct TargetClass {
    index::Row row = 0;
    std::string_view name;
    std::uint32_t uses = 0;  ///< By how many packages of the corpus.
    bool in_jdk = false;
    std::vector<index::ShortKey> name_words;
  };

  /// The JDK's API is always among them. Throws if the index has nothing of a target.
  TargetClasses(const search::Searcher& searcher, const Settings& settings);

  /// By name, each once.
  [[nodiscard]] const std::vector<TargetClass>& all() const { return classes_; }
  [[nodiscard]] const TargetClass* find(std::string_view name) const;
  /// The target's packages, without `jdk`.
  [[nodiscard]] const std::vector<std::string>& packages() const { return packages_; }

  /// One class of each of the target's libraries, the most used first.
  [[nodiscard]] std::vector<index::Row> libraries(std::size_t most) const;

  /// Ranks them by the words that they share with the member and its class, by the types that they take and give, and
  /// by how widely they are used. `types` are those of the member's signature after the migration.
  [[nodiscard]] std::vector<std::string> related_to(const SubjectClass& owner, const SubjectMember& member,
                                                    std::span<const std::string> types, std::size_t most) const;

 private:
  [[nodiscard]] float share_of(std::span<const index::ShortKey> words, std::span<const index::ShortKey> among) const;

  const index::Index& index_;
  std::vector<std::string> packages_;
  std::vector<TargetClass> classes_;
};

}  // namespace classfinder::rules
