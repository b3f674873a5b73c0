#include "match/score/generic_fit.h"

#include <algorithm>

#include "base/sets.h"

namespace classfinder::match {
namespace {

bool declares_variable(const std::vector<java::TypeParameter>& variables, std::string_view name) {
  return std::ranges::any_of(variables, [&](const java::TypeParameter& variable) { return variable.name == name; });
}

bool is_class_variable(std::string_view name, const java::Method& method, const AnalyzedClass& owner) {
  return declares_variable(owner.type().type_parameters, name) && !declares_variable(method.type_parameters, name);
}

std::string_view without_variance(std::string_view argument) {
  return argument.substr(java::variance_of(argument).size());
}

}  // namespace

bool GenericFit::argument_fits(MethodId from, std::size_t given, MethodId to, std::size_t taken, bool as_element) {
  const auto& theirs = candidate_.members().methods[to].parameters[taken];
  if (theirs.generic.empty()) return true;
  return agree(query_.members().methods[from].parameters[given].spelled(),
               as_element ? java::component(theirs.generic) : theirs.generic, Direction::kArgument,
               {query_.declared(from), candidate_.declared(to)});
}

bool GenericFit::call_fits(MethodId from, MethodId to, const std::vector<int>& arguments) {
  const auto& ours = query_.members().methods[from];
  const auto& theirs = candidate_.members().methods[to];
  Inference inference;
  const Comparison call{*ours.declared, *theirs.declared, &inference};
  for (std::size_t i = 0; i < arguments.size() && !call.to.type_parameters.empty(); ++i) {
    if (arguments[i] < 0) continue;
    const std::string_view given = ours.parameters[arguments[i]].spelled();
    const std::string_view taken = theirs.parameters[i].spelled();
    const bool as_element = java::is_array(taken) && !java::is_array(given);
    if (!agree(given, as_element ? java::component(taken) : taken, Direction::kArgument, call)) return false;
  }
  for (const auto& [variable, types] : inference.as_type_argument) {
    for (const auto& value : inference.as_value[variable]) {
      if (!types.empty() && !is_among(value, types, Direction::kEither)) return false;
    }
  }
  inference.complete = true;
  return theirs.result.generic.empty() || ours.result.erased == "void" ||
         agree(ours.result.spelled(), theirs.result.generic, Direction::kResult, call);
}

// `kEither` is for type arguments, which the erased comparison has not seen.
bool GenericFit::agree(std::string_view ours, std::string_view theirs, Direction direction, const Comparison& call) {
  if (ours == "?" || theirs == "?" || std::max(ours.size(), theirs.size()) > java::kLongestType) return true;
  if (ours.ends_with('>') && ours == theirs && call.to.type_parameters.empty()) return true;
  ours = without_variance(ours);
  theirs = without_variance(theirs);
  while (java::is_array(ours) && java::is_array(theirs)) {
    ours = java::component(ours);
    theirs = java::component(theirs);
  }
  if (declares_variable(call.to.type_parameters, theirs)) return method_variable_fits(ours, theirs, direction, call);
  if (is_class_variable(theirs, call.to, candidate_)) return class_variable_fits(ours, theirs, direction, call);
  if (direction == Direction::kEither && ours != java::kObject && theirs != java::kObject &&
      !types_.are_related(java::head_of(ours) + java::dimensions_of(ours),
                          java::head_of(theirs) + java::dimensions_of(theirs))) {
    return false;
  }
  return !ours.ends_with('>') || !theirs.ends_with('>') || type_arguments_agree(ours, theirs, call);
}

bool GenericFit::method_variable_fits(std::string_view ours, std::string_view variable, Direction direction,
                                      const Comparison& call) {
  if (call.inference == nullptr) return true;
  auto& exact = call.inference->as_type_argument[std::string(variable)];
  auto& values = call.inference->as_value[std::string(variable)];
  if (!call.inference->complete) {
    (direction == Direction::kEither ? exact : values).emplace_back(ours);
    return true;
  }
  return (exact.empty() && values.empty()) || is_among(ours, exact, direction) || is_among(ours, values, direction);
}

bool GenericFit::class_variable_fits(std::string_view ours, std::string_view variable, Direction direction,
                                     const Comparison& call) {
  // A method that takes any object, as `contains` does, may have been given a narrower parameter.
  if (ours == java::kObject && (direction != Direction::kArgument || call.from.name == call.to.name)) return true;
  if (!class_variables_) class_variables_ = infer_class_variables();
  if (const auto found = class_variables_->find(variable); found != class_variables_->end()) {
    return is_among(ours, found->second, direction);
  }
  if (is_class_variable(ours, call.from, query_)) return true;
  // Only a variable for which the query has none of its own can stand for a fixed type.
  return query_.type().type_parameters.size() < candidate_.type().type_parameters.size() && !java::is_array(ours) &&
         !ours.ends_with('>');
}

bool GenericFit::type_arguments_agree(std::string_view ours, std::string_view theirs, const Comparison& call) {
  const auto each_agrees = [&](const std::vector<std::string>& a, const std::vector<std::string>& b) {
    return std::ranges::equal(a, b,
                              [&](const auto& x, const auto& y) { return agree(x, y, Direction::kEither, call); });
  };
  const auto our_class = java::head_of(ours);
  const auto their_class = java::head_of(theirs);
  auto our_arguments = java::type_arguments(ours);
  auto their_arguments = java::type_arguments(theirs);
  if (each_agrees(our_arguments, their_arguments)) return true;
  if (our_class == query_.type().name && their_class == candidate_.type().name) return true;
  if (our_class == their_class) return our_arguments.size() != their_arguments.size();
  // Most subtypes hand their arguments up as they are, so the classes are loaded only when those do not agree.
  const java::TypeRules rules(types_.catalog().classes());
  if (types_.catalog().inherits(our_class, their_class)) {
    our_arguments = java::type_arguments(rules.view_as(std::string(ours), their_class).value_or(""));
  } else if (types_.catalog().inherits(their_class, our_class)) {
    their_arguments = java::type_arguments(rules.view_as(std::string(theirs), our_class).value_or(""));
  }
  // As `Enum<E>` is a `Comparable<E>`, a view can mention its own class; one that does not shrink is not followed.
  const auto shrinks = [&](const std::string& argument) {
    return argument.size() < std::max(ours.size(), theirs.size());
  };
  return our_arguments.size() != their_arguments.size() || !std::ranges::all_of(our_arguments, shrinks) ||
         !std::ranges::all_of(their_arguments, shrinks) || each_agrees(our_arguments, their_arguments);
}

/// Both sides are the query's types here.
bool GenericFit::is_among(std::string_view ours, const std::vector<std::string>& choices, Direction direction) {
  const auto converts = [&](std::string_view value, std::string_view to) {
    const auto inherits = [&](std::string_view type, std::string_view of) {
      return java::head_of(type) == java::head_of(of) ||
             types_.catalog().inherits(java::head_of(type), java::head_of(of));
    };
    return java::primitive_converts(value, java::as_primitive(to)) ||
           java::is_subtype_by(java::as_reference(value), to, inherits);
  };
  return contains(choices, ours) || std::ranges::any_of(choices, [&](const std::string& choice) {
           return (direction != Direction::kResult && converts(ours, choice)) ||
                  (direction != Direction::kArgument && converts(choice, ours));
         });
}

/// What the query has where a method of the same name has one of the candidate's variables: its own variables if any is
/// among those types, and otherwise the types that it has there most often.
GenericFit::Choices GenericFit::infer_class_variables() const {
  Choices choices;
  for (const auto from : query_.api()) {
    const auto& ours = query_.members().methods[from];
    for (const auto to : candidate_.api(ours.declared->name)) {
      const auto& theirs = candidate_.members().methods[to];
      if (ours.parameters.size() != theirs.parameters.size()) continue;
      const auto note = [&](const java::Type& type, const java::Type& variable) {
        if (!is_class_variable(variable.generic, *theirs.declared, candidate_) || type.erased == "void" ||
            declares_variable(ours.declared->type_parameters, type.generic)) {
          return;
        }
        choices[variable.generic].push_back(type.spelled());
      };
      for (std::size_t i = 0; i < ours.parameters.size(); ++i) note(ours.parameters[i], theirs.parameters[i]);
      note(ours.result, theirs.result);
    }
  }
  const auto is_fixed = [&](const std::string& type) {
    return !declares_variable(query_.type().type_parameters, type);
  };
  for (auto& [variable, types] : choices) {
    if (std::ranges::all_of(types, is_fixed)) {
      const auto votes = [all = types](const std::string& type) { return std::ranges::count(all, type); };
      const auto most = votes(std::ranges::max(types, {}, votes));
      std::erase_if(types, [&](const std::string& type) { return votes(type) < most; });
    } else {
      std::erase_if(types, is_fixed);
    }
    sort_unique(types);
  }
  return choices;
}

}  // namespace classfinder::match
