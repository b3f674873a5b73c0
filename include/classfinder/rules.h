// What `Finder::rules` takes and gives. docs/rules.md says what a rule promises.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace classfinder {

struct RuleOptions {
  std::vector<std::string> rule_files{};  ///< Their rules override those that would be found, and are checked too.
  std::vector<std::string> class_path{};  ///< Jars and class folders, beside those of the index.
  std::string cache{};                    ///< A folder that keeps the rules for later calls; empty for none.
};

struct MemberRule {
  std::string owner;
  std::string member;                ///< A signature, or a constant's name.
  std::string expression;            ///< Java over `$this`, `$0`, `$1` and so on; empty if there is no rule.
  std::string verdict;               ///< `agrees`, `differs` or `untested`; empty if there is no rule.
  std::vector<std::string> caveats;  ///< When it does not hold, such as `$0 is null`.
  std::string reason;                ///< Why there is no rule.
};

struct Rules {
  std::map<std::string, std::string> types;  ///< What each class becomes.
  std::vector<MemberRule> members;
  std::string json;  ///< The rule file, which also has the alternatives, the differences and the counterexamples.
};

}  // namespace classfinder
