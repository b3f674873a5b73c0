// What each member of a class becomes, and the evidence for it. docs/rules.md describes the same as JSON, and the Java
// package classfinder.rule as the worker holds it.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "java/expr/expr.h"
#include "verify/verification.h"

namespace classfinder::rules {

enum class FoundBy : std::uint8_t { kMap, kBody, kDocumentation, kSearch, kUser };

/// `map`, `body`, `documentation`, `search` or `user`.
[[nodiscard]] std::string_view name_of(FoundBy source);

/// Inputs for which the original returns, and the expression gives another result or throws.
struct Caveat {
  std::string when;  ///< Such as `$1 is null`.
  std::string counterexample;
  bool operator==(const Caveat&) const = default;
};

/// A way in which an expression or a type differs that the value of a returned result does not show.
struct Difference {
  std::string kind;         ///< Such as `throws`, `locking` or `mutability`.
  std::string when;         ///< As in a `Caveat`, or empty.
  std::string original;     ///< For `throws` the exception's class, or empty if it has none; otherwise a few words.
  std::string replacement;  ///< The same. For `throws`, empty where the expression returns.
  bool operator==(const Difference&) const = default;
};

/// One expression, and what running it showed.
struct Choice {
  java::Expr expression;
  FoundBy found_by = FoundBy::kUser;
  verify::Verdict verdict = verify::Verdict::kUntested;
  std::vector<Caveat> caveats;
  std::vector<Difference> differences;
  /// For a placeholder such as `$0`, the erased type that it must have, where that is narrower than its mapped type.
  std::map<std::string, std::string> required_types;
  bool keeps_types = false;  ///< The placeholders and the result have their original types, not the mapped ones.
  int calls = 0;             ///< Calls that returned on both sides.
  std::string detail;        ///< Why it is untested, or what differs.
  std::string counterexample;
  bool operator==(const Choice&) const = default;
};

struct Rule {
  std::string owner;            ///< The class that was asked for. It may inherit the member.
  std::string member;           ///< A signature such as `add(int,java.lang.Object)`, or a constant's name.
  std::vector<Choice> choices;  ///< The rule's expression, and then its alternatives.
  std::string reason;           ///< Why there are no choices.
  std::string place;            ///< Of a user's rule, for messages: `rules.json, line 12`.
  bool operator==(const Rule&) const = default;
};

/// What a class becomes wherever it is a type.
struct TypeRule {
  std::string from;
  std::string to;
  std::vector<Difference> differences;
  std::string place;  ///< As in a `Rule`.
  bool operator==(const TypeRule&) const = default;
};

struct RuleSet {
  std::vector<TypeRule> types;
  std::vector<Rule> rules;
  std::vector<std::string> notes;
  bool operator==(const RuleSet&) const = default;
};

}  // namespace classfinder::rules
