#include "adapt/recipe/recipe.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "adapt/java_text.h"
#include "adapt/recipe/steps.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "java/model/method_pattern.h"
#include "java/types/type_rules.h"
#include "java/types/types.h"

namespace classfinder::adapt {
namespace {

std::vector<int> unchanged_order(const java::Method& method) {
  std::vector<int> order(method.parameters.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::string yaml_string(std::string_view text) { return '"' + escape_for_java(text) + '"'; }

class RecipeWriter {
 public:
  explicit RecipeWriter(const ClassMapping& mapping) : mapping_(mapping), rules_(mapping.classes) {}

  std::string write(const std::string& name) {
    const auto& query = mapping_.query.type();
    const auto& candidate = mapping_.candidate.type();
    const auto steps = order_steps(plan_moves());
    note_other_uses();
    auto text = fmt::format("# Rewrites the users of {} to use {}. Written by ClassFinder.\n",
                            escape_for_java(query.name), escape_for_java(candidate.name));
    if (!by_hand_.empty()) text += "#\n# Left to do by hand:\n#   " + join(by_hand_, "\n#   ") + '\n';
    text += fmt::format(
        "---\ntype: specs.openrewrite.org/v1beta/recipe\nname: {}\ndisplayName: {}\ndescription: {}\nrecipeList:\n",
        name, yaml_string(fmt::format("Replace {} with {}", query.name, candidate.name)),
        yaml_string("Reorders arguments, renames methods, and then changes the type."));
    for (const auto& step : steps) text += step_text(step);
    return text + fmt::format(
                      "  - org.openrewrite.java.ChangeType:\n      oldFullyQualifiedTypeName: {}\n"
                      "      newFullyQualifiedTypeName: {}\n      ignoreDefinition: true\n",
                      yaml_string(java::binary_name(query)), yaml_string(java::binary_name(candidate)));
  }

 private:
  void leave(const java::Replacement& replacement, std::string_view what) {
    by_hand_.push_back(remark(replacement.from, what));
  }

  /// What changing the type breaks, beside the calls.
  void note_other_uses() {
    const auto kept = public_fields(mapping_.candidate);
    for (const auto& field : public_fields(mapping_.query)) {
      if (!contains(kept, field))
        by_hand_.push_back(escape_for_java(fmt::format("the field {}: no replacement", field)));
    }
    if (mapping_.query.type().type_parameters.size() != mapping_.candidate.type().type_parameters.size()) {
      by_hand_.emplace_back("type arguments: the two classes take different numbers of them");
    }
  }

  [[nodiscard]] CallPattern pattern_of(const java::Method& method) const {
    CallPattern pattern{method.name, {}};
    for (const auto& parameter : method.parameters) {
      const auto& erased = parameter.type.erased;
      const auto* known = rules_.find(java::head_of(erased));
      const auto name = known != nullptr ? java::binary_name(*known) + java::dimensions_of(erased) : erased;
      pattern.parameters.push_back(java::is_variable(parameter.type) ? "*" : name);
    }
    return pattern;
  }

  /// Why no step can rewrite the calls, or "".
  [[nodiscard]] std::string obstacle(const java::Method& from, const java::CallExpr& call) const {
    const auto& to = *mapping_.callee(call).declared;
    auto order = java::argument_order(call);
    if (is(to, java::kVarargs) && !order.empty() && order.back() == java::kNoArgument) order.pop_back();
    if (from.is_constructor() != to.is_constructor() || is(from, java::kStatic) != is(to, java::kStatic)) {
      return "it is called in another way";
    }
    if (!std::ranges::is_permutation(order, unchanged_order(from))) return "it takes other arguments";
    if (from.is_constructor()) return std::ranges::is_sorted(order) ? "" : "its arguments are in another order";
    if (is(from, java::kVarargs) && !std::ranges::is_sorted(order)) return "its varargs are in another place";
    return is_identifier(from.name) && is_identifier(to.name) ? "" : "Java cannot name it";
  }

  /// Whether a value goes where a type is wanted, once the query has become the candidate.
  [[nodiscard]] bool fits(const java::Type& value, const java::Type& wanted) const {
    const java::Substitution changed{{mapping_.query.type().name, mapping_.candidate.type().name}};
    const auto from = java::substitute(value.erased, changed);
    const auto to = java::substitute(wanted.erased, changed);
    return java::widens(from, to) || java::is_variable(value) || java::is_variable(wanted) ||
           rules_.is_subtype(java::as_reference(from), java::as_reference(to));
  }

  /// What the compiler or a test will still find in the rewritten calls.
  void note_leftovers(const java::Replacement& replacement, const java::CallExpr& call) {
    const auto& from = mapping_.original(replacement);
    const auto& to = mapping_.callee(call);
    const auto order = java::argument_order(call);
    if (mapping_.differing.contains(replacement.from))
      leave(replacement, "its replacement behaved differently in a test run");
    for (std::size_t i = 0; i < to.parameters.size(); ++i) {
      if (order[i] < 0) continue;
      const auto& given = from.parameters[order[i]];
      const auto& wanted = to.parameters[i];
      const bool rest = is(*to.declared, java::kVarargs) && i + 1 == to.parameters.size();
      if (fits(given, wanted) || (rest && fits(given, {std::string(java::component(wanted.erased)), ""}))) continue;
      leave(replacement, fmt::format("convert argument {} to {}", order[i] + 1, wanted.erased));
    }
    if (from.result.erased != "void" && (to.result.erased == "void" || !fits(to.result, from.result))) {
      leave(replacement, "the result becomes " + to.result.erased);
    }
    const auto erasures = [](const java::Method& method) {
      std::vector<std::string> names;
      for (const auto& exception : method.exceptions) names.push_back(exception.erased);
      return names;
    };
    const auto added = rules_.undeclared_exceptions(erasures(*to.declared), erasures(*from.declared));
    if (!added.empty()) leave(replacement, "handle " + join(added, ", "));
  }

  PendingCalls plan_move(const java::Replacement& replacement) {
    const auto& from = *mapping_.original(replacement).declared;
    const auto* call = call_of(replacement);
    if (call == nullptr) {
      leave(replacement, "no replacement");
      return {pattern_of(from)};
    }
    if (const auto why = obstacle(from, *call); !why.empty()) {
      leave(replacement, fmt::format("use {}; {}", java::short_signature(call->method), why));
      return {pattern_of(from)};
    }
    note_leftovers(replacement, *call);
    return {pattern_of(from), call};
  }

  std::vector<PendingCalls> plan_moves() {
    std::vector<PendingCalls> planned;
    planned.reserve(mapping_.replacements.size());
    for (const auto& replacement : mapping_.replacements) planned.push_back(plan_move(replacement));
    auto moves = planned;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      PendingCalls& move = moves[i];
      const auto& replacement = mapping_.replacements[i];
      if (!move.renames() && !move.reorders()) continue;
      const auto callee = java::short_signature(move.to->method);
      const auto disagrees = [&](const PendingCalls& other) {
        return other.from.overlaps(move.from) &&
               (other.name() != move.name() || other.order() != move.order() || move.reorders()) &&
               &other != &planned[i];
      };
      if (std::ranges::any_of(planned, disagrees)) {
        leave(replacement, fmt::format("use {}; no pattern tells it from its overloads", callee));
        move.to = nullptr;
      } else if (mapping_.original(replacement).owner != &mapping_.query.type()) {
        leave(replacement, fmt::format("check that it became {}; it is inherited, so the pattern may miss it", callee));
      }
    }
    return moves;
  }

  [[nodiscard]] std::string step_text(const RecipeStep& step) const {
    const auto pattern = yaml_string(fmt::format("{} {}({})", java::binary_name(mapping_.query.type()), step.calls.name,
                                                 join(step.calls.parameters, ", ")));
    if (!step.name.empty()) {
      return fmt::format(
          "  - org.openrewrite.java.ChangeMethodName:\n      methodPattern: {}\n      newMethodName: {}\n", pattern,
          yaml_string(step.name));
    }
    std::vector<std::string> before;
    std::vector<std::string> after;
    for (const int position : step.order) {
      before.push_back(fmt::format("arg{}", before.size()));
      after.push_back(fmt::format("arg{}", position));
    }
    return fmt::format(
        "  - org.openrewrite.java.ReorderMethodArguments:\n      methodPattern: {}\n      oldParameterNames: [{}]\n"
        "      newParameterNames: [{}]\n",
        pattern, join(before, ", "), join(after, ", "));
  }

  const ClassMapping& mapping_;
  java::TypeRules rules_;
  std::vector<std::string> by_hand_;
};

}  // namespace

std::string rewrite_recipe(const ClassMapping& mapping, const std::string& name) {
  auto chosen = !name.empty() ? name
                              : fmt::format("{}To{}", java::simple_name(mapping.query.type().name),
                                            java::simple_name(mapping.candidate.type().name));
  if (!is_qualified_name(chosen)) {
    throw UsageError(fmt::format("'{}' is no name for a recipe; give --name one like com.example.DropVector", chosen));
  }
  if (chosen.find('.') == std::string::npos) chosen.insert(0, "classfinder.");
  return RecipeWriter(mapping).write(chosen);
}

}  // namespace classfinder::adapt
