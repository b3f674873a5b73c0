#include "adapt/recipe.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "adapt/exceptions.h"
#include "adapt/java_text.h"
#include "adapt/recipe_steps.h"
#include "adapt/type_rules.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "java/model/method_pattern.h"
#include "java/types/types.h"

namespace classfinder::adapt {
namespace {

std::vector<int> unchanged_order(const java::Method& method) {
  std::vector<int> order(method.parameters.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

/// Without the place of varargs that get nothing.
std::vector<int> passed_arguments(const Link& link) {
  auto order = link.arguments;
  if (is(*link.to->declared, java::kVarargs) && !order.empty() && order.back() < 0) order.pop_back();
  return order;
}

std::string yaml_string(std::string_view text) { return '"' + inert(text) + '"'; }

class RecipeWriter {
 public:
  explicit RecipeWriter(const Pairing& pairing) : pairing_(pairing), classes_(pairing.path), rules_(classes_) {
    for (const auto& type : pairing.query.hierarchy) classes_.add(type);
    for (const auto& type : pairing.candidate.hierarchy) classes_.add(type);
  }

  std::string write(const std::string& name) {
    const auto& query = pairing_.query.type();
    const auto& candidate = pairing_.candidate.type();
    const auto steps = order_steps(plan_moves());
    note_other_uses();
    auto text = fmt::format("# Rewrites the users of {} to use {}. Written by ClassFinder.\n", inert(query.name),
                            inert(candidate.name));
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
  void leave(const Link& link, std::string_view what) { by_hand_.push_back(remark(link, what)); }

  /// What changing the type breaks, beside the calls.
  void note_other_uses() {
    const auto kept = public_fields(pairing_.candidate);
    for (const auto& field : public_fields(pairing_.query)) {
      if (!contains(kept, field)) by_hand_.push_back(inert(fmt::format("the field {}: no replacement", field)));
    }
    if (pairing_.query.type().type_parameters.size() != pairing_.candidate.type().type_parameters.size()) {
      by_hand_.emplace_back("type arguments: the two classes take different numbers of them");
    }
  }

  [[nodiscard]] Pattern pattern_of(const java::Method& method) const {
    Pattern pattern{method.name, {}};
    for (const auto& parameter : method.parameters) {
      const auto& erased = parameter.type.erased;
      const auto* known = classes_.find(head_of(erased));
      const auto name = known != nullptr ? java::binary_name(*known) + dimensions_of(erased) : erased;
      pattern.parameters.push_back(java::is_variable(parameter.type) ? "*" : name);
    }
    return pattern;
  }

  /// Why no step can rewrite the calls, or "".
  static std::string obstacle(const Link& link) {
    const auto& from = *link.from->declared;
    const auto& to = *link.to->declared;
    const auto order = passed_arguments(link);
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
    const Substitution changed{{pairing_.query.type().name, pairing_.candidate.type().name}};
    const auto from = substituted(value.erased, changed);
    const auto to = substituted(wanted.erased, changed);
    return java::widens(from, to) || java::is_variable(value) || java::is_variable(wanted) ||
           rules_.is_subtype(as_reference(from), as_reference(to));
  }

  /// What the compiler or a test will still find in the rewritten calls.
  void note_leftovers(const Link& link) {
    const auto& to = *link.to;
    if (link.differs) leave(link, "its replacement behaved differently in a test run");
    for (std::size_t i = 0; i < to.parameters.size(); ++i) {
      if (link.arguments[i] < 0) continue;
      const auto& given = link.from->parameters[link.arguments[i]];
      const auto& wanted = to.parameters[i];
      const bool rest = is(*to.declared, java::kVarargs) && i + 1 == to.parameters.size();
      if (fits(given, wanted) || (rest && fits(given, {std::string(java::component(wanted.erased)), ""}))) continue;
      leave(link, fmt::format("convert argument {} to {}", link.arguments[i] + 1, wanted.erased));
    }
    if (link.from->result.erased != "void" && (to.result.erased == "void" || !fits(to.result, link.from->result))) {
      leave(link, "the result becomes " + to.result.erased);
    }
    const auto erasures = [](const java::Method& method) {
      std::vector<std::string> names;
      for (const auto& exception : method.exceptions) names.push_back(exception.erased);
      return names;
    };
    const auto added = new_exceptions(erasures(*to.declared), erasures(*link.from->declared), rules_);
    if (!added.empty()) leave(link, "handle " + join(added, ", "));
  }

  Move plan_move(const Link& link) {
    const auto& from = *link.from->declared;
    Move stay{pattern_of(from), from.name, unchanged_order(from)};
    if (link.to == nullptr) {
      leave(link, "no replacement");
      return stay;
    }
    if (const auto why = obstacle(link); !why.empty()) {
      leave(link, fmt::format("use {}; {}", java::short_signature(java::ref_of(*link.to->declared)), why));
      return stay;
    }
    note_leftovers(link);
    return {stay.from, link.to->declared->name, passed_arguments(link)};
  }

  std::vector<Move> plan_moves() {
    std::vector<Move> planned;
    for (const auto& link : pairing_.links) planned.push_back(plan_move(link));
    auto moves = planned;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      Move& move = moves[i];
      const Link& link = pairing_.links[i];
      if (!move.renames() && !move.reorders()) continue;
      const auto callee = java::short_signature(java::ref_of(*link.to->declared));
      const auto disagrees = [&](const Move& other) {
        return other.from.overlaps(move.from) &&
               (other.name != move.name || other.order != move.order || move.reorders()) && &other != &planned[i];
      };
      if (std::ranges::any_of(planned, disagrees)) {
        leave(link, fmt::format("use {}; no pattern tells it from its overloads", callee));
        move = {move.from, move.from.name, unchanged_order(*link.from->declared)};
      } else if (link.from->owner != &pairing_.query.type()) {
        leave(link, fmt::format("check that it became {}; it is inherited, so the pattern may miss it", callee));
      }
    }
    return moves;
  }

  [[nodiscard]] std::string step_text(const Step& step) const {
    const auto pattern = yaml_string(fmt::format("{} {}({})", java::binary_name(pairing_.query.type()), step.calls.name,
                                                 join(step.calls.parameters, ", ")));
    if (!step.name.empty()) {
      return fmt::format(
          "  - org.openrewrite.java.ChangeMethodName:\n      methodPattern: {}\n      newMethodName: {}\n", pattern,
          yaml_string(step.name));
    }
    std::vector<std::string> before;
    std::vector<std::string> after;
    for (const int place : step.order) {
      before.push_back(fmt::format("arg{}", before.size()));
      after.push_back(fmt::format("arg{}", place));
    }
    return fmt::format(
        "  - org.openrewrite.java.ReorderMethodArguments:\n      methodPattern: {}\n      oldParameterNames: [{}]\n"
        "      newParameterNames: [{}]\n",
        pattern, join(before, ", "), join(after, ", "));
  }

  const Pairing& pairing_;
  KnownClasses classes_;
  TypeRules rules_;
  std::vector<std::string> by_hand_;
};

}  // namespace

std::string rewrite_recipe(const Pairing& pairing, const std::string& name) {
  auto chosen = !name.empty() ? name
                              : fmt::format("{}To{}", java::simple_name(pairing.query.type().name),
                                            java::simple_name(pairing.candidate.type().name));
  if (!is_qualified_name(chosen)) {
    throw UsageError(fmt::format("'{}' is no name for a recipe; give --name one like com.example.DropVector", chosen));
  }
  if (chosen.find('.') == std::string::npos) chosen.insert(0, "classfinder.");
  return RecipeWriter(pairing).write(chosen);
}

}  // namespace classfinder::adapt
