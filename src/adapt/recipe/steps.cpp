#include "adapt/recipe/steps.h"

#include <utility>

#include "base/sets.h"

namespace classfinder::adapt {
namespace {

constexpr std::string_view kAnyParameters = "..";

/// Whether the pattern may match a call of the method. Some versions of OpenRewrite skip a parameter that is a type
/// variable at the call site too, so such a one counts as any class or as nothing.
bool may_catch(const CallPattern& pattern, const MethodCalls& method) {
  if (pattern.name != method.name) return false;
  const auto& wanted = pattern.parameters;
  std::vector<bool> reached(wanted.size() + 1);  // Whether the first so many of `wanted` match the parameters so far.
  reached[0] = true;
  for (std::size_t done = 0;; ++done) {
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (reached[i] && wanted[i] == kAnyParameters) reached[i + 1] = true;
    }
    if (done == method.parameters.size()) return reached.back();
    const auto& type = method.parameters[done];
    auto next = type == kVariableParameter ? reached : std::vector<bool>(reached.size());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (!reached[i]) continue;
      if (wanted[i] == kAnyParameters) next[i] = true;
      if (wanted[i] == type || (type == kVariableParameter && !java::is_primitive(wanted[i]))) next[i + 1] = true;
    }
    reached = std::move(next);
  }
}

/// Whether a step for `one` would do the wrong thing to calls of `other`.
bool interferes(const MethodCalls& one, const MethodCalls& other) {
  return &one != &other && one.name == other.name &&
         (one.new_name() != other.new_name() || one.reorders() || other.reorders()) && may_catch(one.pattern(), other);
}

/// The methods that change or are in the way, sorted topologically: each comes after those that it interferes with.
struct StepOrder {
  std::vector<const MethodCalls*> sorted;
  std::vector<const MethodCalls*> stuck;  ///< In a cycle, or behind one.
};

StepOrder sort_methods(const std::vector<MethodCalls>& methods) {
  StepOrder order;
  auto& waiting = order.stuck;
  for (const auto& method : methods) {
    if (method.changes()) waiting.push_back(&method);
  }
  for (std::size_t i = 0; i < waiting.size(); ++i) {
    for (const auto& other : methods) {
      if (interferes(*waiting[i], other) && !contains(waiting, &other)) waiting.push_back(&other);
    }
  }
  const auto is_ready = [&](const MethodCalls* one) {
    return std::ranges::none_of(waiting, [&](const MethodCalls* other) { return interferes(*one, *other); });
  };
  for (auto next = std::ranges::find_if(waiting, is_ready); next != waiting.end();
       next = std::ranges::find_if(waiting, is_ready)) {
    order.sorted.push_back(*next);
    waiting.erase(next);
  }
  return order;
}

}  // namespace

// Older versions of OpenRewrite let `*` match no qualified name, and `..` stand only at one end.
CallPattern MethodCalls::pattern() const {
  const auto first = std::find(parameters.begin(), parameters.end(), kVariableParameter);
  if (first == parameters.end()) return {name, parameters};
  CallPattern pattern{name, {parameters.begin(), first}};
  pattern.parameters.emplace_back(kAnyParameters);
  if (first == parameters.begin()) {
    const auto after_last = std::find(parameters.rbegin(), parameters.rend(), kVariableParameter).base();
    pattern.parameters.insert(pattern.parameters.end(), after_last, parameters.end());
  }
  return pattern;
}

std::optional<std::size_t> find_ambiguous(const std::vector<MethodCalls>& methods) {
  for (const auto* method : sort_methods(methods).stuck) {
    if (method->changes()) return method - methods.data();
  }
  return std::nullopt;
}

std::vector<RecipeStep> order_steps(const std::vector<MethodCalls>& methods) {
  using Action = RecipeStep::Action;
  const auto sorted = sort_methods(methods).sorted;
  std::vector<RecipeStep> steps;
  std::vector<RecipeStep> last_steps;
  for (const auto* method : sorted) {
    const bool name_is_free =
        std::ranges::none_of(sorted, [&](const MethodCalls* other) { return other->name == method->new_name(); });
    if (name_is_free && !method->reorders()) {
      steps.push_back({Action::kRename, method->pattern(), method->new_name()});
      continue;
    }
    // `ReorderMethodArguments` gives a call its arguments' types as parameters, after which only its name finds it.
    const CallPattern waiting{method->name + "__moving" + std::to_string(last_steps.size()),
                              {std::string(kAnyParameters)}};
    steps.push_back({Action::kRename, method->pattern(), waiting.name});
    if (method->reorders()) steps.push_back({Action::kReorder, waiting, "", passed_arguments(*method->to)});
    last_steps.push_back({Action::kRename, waiting, method->new_name()});
  }
  steps.insert(steps.end(), last_steps.begin(), last_steps.end());
  return steps;
}

}  // namespace classfinder::adapt
