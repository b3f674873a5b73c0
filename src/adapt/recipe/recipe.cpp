#include "adapt/recipe/recipe.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "adapt/java_text.h"
#include "adapt/recipe/call_sites.h"
#include "adapt/recipe/steps.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "java/model/method_pattern.h"
#include "java/types/type_rules.h"
#include "java/types/types.h"

namespace classfinder::adapt {
namespace {

std::string yaml_string(std::string_view text) { return '"' + escape_for_java(text) + '"'; }

class RecipeWriter {
 public:
  explicit RecipeWriter(const ClassMapping& mapping) : mapping_(mapping), sites_(mapping) {}

  std::string write(const std::string& name) {
    const auto& query = mapping_.query.type();
    const auto& candidate = mapping_.candidate.type();
    const auto steps = plan_steps();
    note_other_uses();
    auto text = fmt::format("# Rewrites the users of {} to use {}. Written by ClassFinder.\n",
                            escape_for_java(query.name), escape_for_java(candidate.name));
    if (!by_hand_.empty()) text += "#\n# Left to do by hand:\n#   " + join(by_hand_, "\n#   ") + '\n';
    if (!unnoticed_.empty()) {
      text += "#\n# Left to do by hand, though calls may still compile. The recipe marks them with /*~~>*/:\n#   " +
              join(unnoticed_, "\n#   ") + '\n';
    }
    text += fmt::format(
        "---\ntype: specs.openrewrite.org/v1beta/recipe\nname: {}\ndisplayName: {}\ndescription: {}\nrecipeList:\n",
        name, yaml_string(fmt::format("Replace {} with {}", query.name, candidate.name)),
        yaml_string("Renames methods, reorders arguments, and then changes the type."));
    for (const auto& step : steps) text += step_text(step);
    return text + fmt::format(
                      "  - org.openrewrite.java.ChangeType:\n      oldFullyQualifiedTypeName: {}\n"
                      "      newFullyQualifiedTypeName: {}\n      ignoreDefinition: true\n",
                      yaml_string(java::binary_name(query)), yaml_string(java::binary_name(candidate)));
  }

 private:
  /// What changing the type breaks, beside the calls.
  void note_other_uses() {
    const auto kept = public_fields(mapping_.candidate);
    for (const auto& field : public_fields(mapping_.query)) {
      if (!contains(kept, field)) {
        by_hand_.push_back(escape_for_java(fmt::format("the field {}: no replacement", field)));
      }
    }
    if (mapping_.query.type().type_parameters.size() != mapping_.candidate.type().type_parameters.size()) {
      by_hand_.emplace_back("type arguments: the two classes take different numbers of them");
    }
    std::vector<std::string> lost;
    for (const auto& name : mapping_.query.supertypes) {
      const auto* type = mapping_.classes.find(name);
      const bool kept_type = name == mapping_.candidate.type().name || contains(mapping_.candidate.supertypes, name);
      if (!kept_type && (type == nullptr || is(*type, java::kPublic))) lost.push_back(name);
    }
    if (!lost.empty()) by_hand_.push_back(escape_for_java("supertypes: the replacement lacks " + join(lost, ", ")));
  }

  [[nodiscard]] MethodCalls calls_of(const java::Method& method, const java::CallExpr* to) const {
    MethodCalls calls{method.name, {}, to};
    for (const auto& parameter : method.parameters) {
      const auto& erased = parameter.type.erased;
      const auto* known = mapping_.classes.find(java::head_of(erased));
      const auto name = known != nullptr ? java::binary_name(*known) + java::dimensions_of(erased) : erased;
      calls.parameters.push_back(java::is_variable(parameter.type) ? std::string(kVariableParameter) : name);
    }
    return calls;
  }

  /// Why the calls of a method stay as they are, as advice to the reader; empty if they can be rewritten.
  [[nodiscard]] std::string advice_for(const java::Replacement& replacement) const {
    const auto* call = call_of(replacement);
    if (call == nullptr) return mapping_.why_unmapped(replacement.from);
    const auto why = sites_.obstacle(mapping_.original(replacement), *call);
    return why.empty() ? "" : fmt::format("use {}; {}", java::short_signature(call->method), why);
  }

  std::vector<RecipeStep> plan_steps() {
    std::vector<MethodCalls> pending;
    std::vector<std::string> advice;
    for (const auto& replacement : mapping_.replacements) {
      advice.push_back(advice_for(replacement));
      pending.push_back(
          calls_of(*mapping_.original(replacement).declared, advice.back().empty() ? call_of(replacement) : nullptr));
    }
    while (const auto ambiguous = find_ambiguous(pending)) {
      const auto* call = std::exchange(pending[*ambiguous].to, nullptr);
      advice[*ambiguous] =
          fmt::format("use {}; no pattern tells it from its overloads", java::short_signature(call->method));
    }

    std::vector<RecipeStep> steps;
    for (std::size_t i = 0; i < pending.size(); ++i) {
      const auto& replacement = mapping_.replacements[i];
      const auto& from = mapping_.original(replacement);
      if (pending[i].to != nullptr) {
        for (const auto& note : sites_.leftovers(from, *pending[i].to)) {
          by_hand_.push_back(remark(replacement.from, note));
        }
      } else if (!sites_.still_compiles(from)) {
        by_hand_.push_back(remark(replacement.from, advice[i]));
      } else {
        const bool findable = from.owner == &mapping_.query.type() &&
                              (from.declared->is_constructor() || is_identifier(from.declared->name));
        if (findable) steps.push_back({RecipeStep::Action::kMark, pending[i].pattern()});
        unnoticed_.push_back(remark(replacement.from, advice[i] + (findable ? "" : " (not marked)")));
      }
    }
    for (auto& step : order_steps(pending)) steps.push_back(std::move(step));
    return steps;
  }

  [[nodiscard]] std::string step_text(const RecipeStep& step) const {
    const auto& query = mapping_.query.type();
    const bool constructs = step.calls.name == java::kConstructor;
    const auto pattern = fmt::format("{} {}({})", java::binary_name(query),
                                     constructs ? "<constructor>" : step.calls.name, join(step.calls.parameters, ", "));
    // The candidate's own methods would count as overrides if it were a subclass.
    const bool overrides =
        !constructs && !is(query, java::kFinal) && !contains(mapping_.candidate.supertypes, query.name);
    const auto options = fmt::format("      methodPattern: {}\n", yaml_string(pattern));
    const auto* last = overrides ? "      matchOverrides: true\n" : "";
    if (step.action == RecipeStep::Action::kMark) {
      return "  - org.openrewrite.java.search.FindMethods:\n" + options + last;
    }
    if (step.action == RecipeStep::Action::kRename) {
      return fmt::format("  - org.openrewrite.java.ChangeMethodName:\n{}      newMethodName: {}\n{}", options,
                         yaml_string(step.name), last);
    }
    std::vector<std::string> before;
    std::vector<std::string> after;
    for (const int position : step.order) {
      before.push_back(fmt::format("arg{}", before.size()));
      after.push_back(fmt::format("arg{}", position));
    }
    return fmt::format(
        "  - org.openrewrite.java.ReorderMethodArguments:\n{}      oldParameterNames: [{}]\n      newParameterNames: "
        "[{}]\n{}",
        options, join(before, ", "), join(after, ", "), last);
  }

  const ClassMapping& mapping_;
  CallSiteCheck sites_;
  std::vector<std::string> by_hand_;
  std::vector<std::string> unnoticed_;  ///< Left by hand too, but javac accepts their calls.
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
