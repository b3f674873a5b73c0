#include "adapt/adapter/delegation.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "adapt/adapter/conversion.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "java/model/method_pattern.h"
#include "java/types/types.h"

namespace classfinder::adapt {
namespace {

/// Ends the writing of one body.
struct CannotDelegate : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class CallWriter {
 public:
  CallWriter(const AdapterMethod& method, const AdapterDeclaration& adapter, const WrapperNames& wrappers,
             ImportList& imports)
      : method_(method),
        call_(*call_of(*method.replacement)),
        member_(adapter.mapping.callee(call_)),
        callee_(*member_.declared),
        candidate_(adapter.mapping.candidate.type()),
        adapter_(adapter),
        wrappers_(wrappers),
        imports_(imports),
        rules_(adapter.rules.within(method.signature.variables)),
        converter_(rules_, imports) {}

  Delegation write() {
    check_callable();
    instantiate();
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < target_.parameters.size(); ++i) arguments.push_back(argument(i).code);
    const TypedCode call{fmt::format("{}({})", callee_text(), join(arguments, ", ")), target_.result, inferred_};
    auto cautions = exception_changes(target_.exceptions, method_.signature.exceptions, rules_);
    const auto order = java::argument_order(call_);
    for (int i = 0; i < std::ssize(method_.parameter_names); ++i) {
      if (!contains(order, i)) cautions.push_back(fmt::format("ignores its argument {}", i + 1));
    }
    auto lines = guard_exceptions(statements(call, cautions), target_.exceptions, method_.signature.exceptions, rules_,
                                  imports_);
    return {.lines = std::move(lines), .cautions = std::move(cautions)};
  }

 private:
  [[nodiscard]] bool is_adapter(const std::string& type) const { return rules_.erasure(type) == adapter_.name; }
  [[nodiscard]] bool needs_object() const { return !callee_.is_constructor() && !is(callee_, java::kStatic); }
  [[nodiscard]] bool takes_rest(std::size_t i) const {
    return is(callee_, java::kVarargs) && i + 1 == callee_.parameters.size();
  }

  void check_callable() const {
    const auto& own = method_.declared();
    if (!callee_.is_constructor() && !is_identifier(callee_.name)) {
      throw CannotDelegate("Java cannot name its replacement");
    }
    if (needs_object() && (own.is_constructor() || is(own, java::kStatic))) {
      throw CannotDelegate("its replacement needs an object");
    }
    if (!callee_.is_constructor()) return;
    if (is(candidate_, java::kAbstract)) throw CannotDelegate("the replacement is abstract");
    const bool nested = candidate_.name.find('.', candidate_.package.size() + 1) != std::string::npos;
    if (nested && !is(candidate_, java::kStatic)) throw CannotDelegate("the replacement needs an enclosing object");
  }

  [[nodiscard]] std::string callee_text() const {
    if (needs_object()) return "delegate." + callee_.name;
    const auto type = imports_.spell(candidate_.name);
    if (!callee_.is_constructor()) return type + '.' + callee_.name;
    return "new " + type + (target_.result.ends_with('>') ? "<>" : "");
  }

  /// What the result must become before it is wrapped or returned.
  [[nodiscard]] std::string wanted_result() const {
    if (method_.declared().is_constructor()) return adapter_.delegate_type;
    return is_adapter(method_.signature.result) ? adapter_.delegate_type_of(method_.signature.result)
                                                : method_.signature.result;
  }

  /// A constructor is taken as a static method that has its class's variables.
  [[nodiscard]] java::MethodType callee_signature() const {
    if (!callee_.is_constructor()) return java::method_type_on(adapter_.delegate_type, *member_.owner, callee_, rules_);
    java::Method factory = callee_;
    factory.modifiers |= java::kStatic;
    factory.type_parameters.insert(factory.type_parameters.begin(), candidate_.type_parameters.begin(),
                                   candidate_.type_parameters.end());
    factory.result = {candidate_.name, java::generic_type(candidate_)};
    return java::method_type_on(candidate_.name, candidate_, factory, rules_);
  }

  /// Sets `target_` to the callee's signature without variables of its own.
  void instantiate() {
    target_ = callee_signature();
    const java::TypeVariables unknowns = std::exchange(target_.variables, {});
    if (unknowns.empty()) return;
    const auto is_unknown = [&](const std::string& name) { return java::find_variable(unknowns, name) != nullptr; };
    inferred_ = java::mentions_any(target_.result, is_unknown);
    auto found = infer_from_use(unknowns);
    const auto erasing = rules_.within(unknowns);
    java::Substitution widest;
    for (const auto& unknown : unknowns) {
      const bool plain = !unknown.bounds.empty() && !java::mentions_any(unknown.bounds[0], is_unknown);
      widest[unknown.name] = plain ? unknown.bounds[0] : erasing.erasure(unknown.name);
      found.try_emplace(unknown.name, widest[unknown.name]);
    }
    erased_ = !rules_.within_bounds(unknowns, found);
    for (const auto& parameter : target_.parameters) {
      const auto* variable = java::find_variable(unknowns, java::head_of(parameter));
      if (erased_ && variable != nullptr && variable->bounds.size() > 1) {
        throw CannotDelegate("an argument does not meet its bounds");
      }
    }
    target_.for_each_type([&](std::string& type) {
      if (!erased_) {
        type = java::substitute(type, found);
      } else if (java::mentions_any(type, is_unknown)) {
        type = java::substitute(java::head_of(type), widest) + java::dimensions_of(type);
      }
    });
    // Raw arguments erase the whole signature.
    if (erased_) target_.result = rules_.erasure(target_.result);
    if (erased_ && std::ranges::any_of(callee_.exceptions, java::is_variable)) {
      target_.exceptions = {"java.lang.Throwable"};
    }
  }

  [[nodiscard]] java::Substitution infer_from_use(const java::TypeVariables& unknowns) const {
    java::Substitution found;
    if (method_.declared().is_constructor()) rules_.infer(target_.result, wanted_result(), unknowns, found);
    for (std::size_t i = 0; i < target_.parameters.size(); ++i) {
      const auto value = original(i);
      if (!value) continue;
      const auto given = unwrapped(*value).type;
      const bool element = takes_rest(i) && !java::is_array(given);
      rules_.infer(target_.parameters[i], element ? java::as_reference(given) + "[]" : given, unknowns, found);
    }
    rules_.infer(target_.result, wanted_result(), unknowns, found);
    return found;
  }

  /// The adapter's own parameter that a parameter of the callee takes, if it takes one.
  [[nodiscard]] std::optional<TypedCode> original(std::size_t parameter) const {
    const auto* given = call_.arguments[parameter].as<java::ArgumentExpr>();
    if (given == nullptr) return std::nullopt;
    return TypedCode{method_.parameter_names[given->index], method_.signature.parameters[given->index]};
  }

  [[nodiscard]] std::string mapped_array(const std::string& array, const std::string& helper,
                                         const std::string& element) const {
    return fmt::format("{}.stream({}).map({}::{}).toArray({}[]::new)", imports_.spell("java.util.Arrays"), array,
                       imports_.spell(adapter_.name), helper, imports_.spell(element));
  }

  /// The delegates of an adapter or of an array of them; any other value as it is.
  [[nodiscard]] TypedCode unwrapped(const TypedCode& value) const {
    if (is_adapter(value.type)) {
      return {wrappers_.unwrap + '(' + value.code + ')', adapter_.delegate_type_of(value.type)};
    }
    if (rules_.erasure(value.type) != adapter_.name + "[]") return value;
    return {mapped_array(value.code, wrappers_.unwrap, candidate_.name), candidate_.name + "[]"};
  }

  /// No cast can turn a `List` of adapters into one of candidates, or the reverse.
  [[nodiscard]] std::optional<TypedCode> convert(const TypedCode& value, const std::string& type) const {
    if (rules_.is_subtype(value.type, type)) return value;
    if (java::mentions(value.type, adapter_.name) || java::mentions(type, adapter_.name)) return std::nullopt;
    return adapter_.can_name(type, rules_) ? converter_.convert(value, type) : std::nullopt;
  }

  [[nodiscard]] std::optional<TypedCode> pass(const TypedCode& value, const std::string& type) const {
    if (method_.declared().name == "equals" && value.type == java::kObject && type == java::kObject) {
      const auto adapter = imports_.spell(adapter_.name);
      return TypedCode{fmt::format("{0} instanceof {1} ? (({1}) {0}).delegate : {0}", value.code, adapter), type};
    }
    if (auto converted = convert(unwrapped(value), type)) return converted;
    if (auto converted = convert(value, type)) return converted;
    // A parameter that was declared as one of the query's interfaces.
    if (!rules_.is_raw_subtype(adapter_.name, value.type)) return std::nullopt;
    return convert(unwrapped(converter_.exactly(value, adapter_.name)), type);
  }

  /// The array for varargs, written out so that no other overload is chosen.
  [[nodiscard]] std::optional<TypedCode> pass_as_rest(const std::optional<TypedCode>& value,
                                                      const std::string& array) const {
    const auto element = value ? pass(*value, std::string(java::component(array))) : TypedCode{};
    const auto raw = rules_.erasure(array);
    if (!element || !adapter_.can_name(raw, rules_)) return std::nullopt;
    return convert({fmt::format("new {} {{{}}}", imports_.spell(raw), element->code), raw}, array);
  }

  [[nodiscard]] TypedCode argument(std::size_t i) const {
    const auto& type = target_.parameters[i];
    const auto given = original(i);
    const bool given_rest =
        given && is(method_.declared(), java::kVarargs) && given->code == method_.parameter_names.back();
    if (given_rest && !java::is_array(type)) throw CannotDelegate("its varargs would become one object");
    std::optional<TypedCode> passed;
    if (given && (!takes_rest(i) || java::is_array(given->type))) passed = pass(*given, type);
    if (!passed && takes_rest(i) && !given_rest) passed = pass_as_rest(given, type);
    if (!passed) {
      throw given ? no_conversion(given->type, type) : CannotDelegate("its replacement needs another argument");
    }
    const bool pin = erased_ || takes_rest(i) || is_overloaded();
    if (!pin || !adapter_.can_name(type, rules_)) return *passed;
    // Overloads differ in their erasures, so a class with the right name needs no cast.
    const bool settled = !erased_ && java::head_of(passed->type) == java::head_of(type) &&
                         java::dimensions_of(passed->type) == java::dimensions_of(type);
    return settled ? *passed : converter_.exactly(*passed, type);
  }

  [[nodiscard]] bool is_overloaded() const {
    return std::ranges::any_of(adapter_.mapping.candidate.methods, [&](const java::MemberMethod& other) {
      const auto& declared = *other.declared;
      return &other != &member_ && !other.overridden && declared.name == callee_.name &&
             (declared.parameters.size() == callee_.parameters.size() || is(declared, java::kVarargs));
    });
  }

  [[nodiscard]] TypedCode wrapped(const TypedCode& delegate, const std::string& type) const {
    const bool chains = needs_object() && type == adapter_.own_type();
    const TypedCode adapter{(chains ? wrappers_.rewrap : wrappers_.wrap) + '(' + delegate.code + ')', type};
    return rules_.is_variable(type) ? converter_.exactly({adapter.code, adapter_.name, true}, type) : adapter;
  }

  [[nodiscard]] std::optional<TypedCode> give_back(const TypedCode& call, const std::string& type) const {
    if (rules_.erasure(type) == adapter_.name + "[]") {
      const auto array = convert(call, candidate_.name + "[]");
      if (!array || rules_.is_variable(java::head_of(type))) return std::nullopt;
      return TypedCode{mapped_array(array->code, wrappers_.wrap, adapter_.name), type};
    }
    // Callers cast a clone to the class that they have.
    const bool clones = method_.declared().name == "clone" && type == java::kObject && needs_object();
    if (!is_adapter(type) && !clones) {
      if (auto converted = convert(call, type)) return converted;
      if (!rules_.is_subtype(adapter_.own_type(), type) || is(method_.declared(), java::kStatic)) return std::nullopt;
    }
    const auto adapter = is_adapter(type) ? type : adapter_.own_type();
    const auto delegate = convert(call, adapter_.delegate_type_of(adapter));
    return delegate ? std::optional(wrapped(*delegate, adapter)) : std::nullopt;
  }

  /// The argument, or the adapter itself, where that is all that the original returns.
  [[nodiscard]] std::optional<TypedCode> own_operand(const std::optional<java::ReturnedOperand>& operand) const {
    if (!operand) return std::nullopt;
    const int i = operand->index;
    return convert(i == java::kReturnsThis ? TypedCode{"this", adapter_.own_type()}
                                           : TypedCode{method_.parameter_names[i], method_.signature.parameters[i]},
                   method_.signature.result);
  }

  [[nodiscard]] std::vector<std::string> statements(const TypedCode& call, std::vector<std::string>& cautions) const {
    const auto& own = method_.declared();
    const auto& result = method_.signature.result;
    if (own.is_constructor()) {
      const auto made = convert(call, adapter_.delegate_type);
      if (!made) throw no_conversion(call.type, candidate_.name);
      return {"delegate = " + made->code + ';'};
    }
    if (result == "void") return {call.code + ';'};
    if (adapter_.is_throwable() && own.name == "initCause") return {call.code + ';', "return this;"};
    const auto operand = java::returned_operand(adapter_.mapping.query, *method_.original);
    if (const auto kept = own_operand(operand); kept && operand && call.type == "void") {
      if (!operand->certain) cautions.emplace_back("is taken to return its argument; rebuild the index to be sure");
      return {call.code + ';', "return " + kept->code + ';'};
    }
    if (call.type == "void") {
      if (!needs_object() || result != adapter_.own_type()) throw CannotDelegate("its replacement returns nothing");
      cautions.emplace_back("is taken to return this, since its replacement returns nothing");
      return {call.code + ';', "return this;"};
    }
    const auto returned = give_back(call, result);
    if (!returned) throw no_conversion(call.type, result);
    return {"return " + returned->code + ';'};
  }

  static CannotDelegate no_conversion(const std::string& from, const std::string& to) {
    return CannotDelegate{fmt::format("{} does not convert to {}", from, to)};
  }

  const AdapterMethod& method_;
  const java::CallExpr& call_;
  const java::MemberMethod& member_;
  const java::Method& callee_;
  const java::Class& candidate_;
  const AdapterDeclaration& adapter_;
  const WrapperNames& wrappers_;
  ImportList& imports_;
  java::TypeRules rules_;
  ValueConverter converter_;
  java::MethodType target_;
  bool inferred_ = false;  ///< The callee's result depends on its own variables.
  bool erased_ = false;    ///< No types were found for those, so it is called with raw ones.
};

/// For a replacement that is more than one call. Its placeholders have the candidate in place of the query.
Delegation evaluate(const java::Expr& expression, const AdapterMethod& method, const AdapterDeclaration& adapter,
                    const WrapperNames& wrappers, ImportList& imports) {
  const auto rules = adapter.rules.within(method.signature.variables);
  const auto is_adapter = [&](const std::string& type) { return rules.erasure(type) == adapter.name; };
  const auto variable = [](std::string code) { return java::Expr({java::VariableExpr{std::move(code)}}); };
  std::vector<java::Expr> arguments;
  for (std::size_t i = 0; i < method.parameter_names.size(); ++i) {
    const std::string& name = method.parameter_names[i];
    arguments.push_back(
        variable(is_adapter(method.signature.parameters[i]) ? fmt::format("{}({})", wrappers.unwrap, name) : name));
  }
  const std::string code = java::to_java(java::substitute(expression, variable("delegate"), arguments));
  const std::string& result = method.signature.result;
  if (method.declared().is_constructor()) return {.lines = {fmt::format("this.delegate = {};", code)}};
  if (result == "void") return {.lines = {code.ends_with(';') ? code : code + ';'}};
  if (is_adapter(result)) {
    return {.lines = {fmt::format(
                "return {}({});",
                is(method.declared(), java::kStatic) || result != adapter.own_type() ? wrappers.wrap : wrappers.rewrap,
                code)}};
  }
  // A raw delegate gives objects of any class.
  const bool is_raw =
      !adapter.variables.empty() && !adapter.delegate_type.ends_with('>') && !java::is_primitive(result);
  return {.lines = {is_raw ? fmt::format("return ({}) ({});", imports.spell(result), code)
                           : fmt::format("return {};", code)}};
}

}  // namespace

Delegation delegate(const AdapterMethod& method, const AdapterDeclaration& adapter, const WrapperNames& wrappers,
                    ImportList& imports) {
  const auto* call = call_of(*method.replacement);
  if (const auto& to = method.replacement->to; call == nullptr && to) {
    return evaluate(*to, method, adapter, wrappers, imports);
  }
  if (call == nullptr) return {.obstacle = adapter.mapping.why_unmapped(method.replacement->from)};
  ImportList needed = imports;  // A body that is given up leaves no import behind.
  try {
    auto body = CallWriter(method, adapter, wrappers, needed).write();
    imports = std::move(needed);
    return body;
  } catch (const CannotDelegate& obstacle) {
    const auto callee = java::short_signature(call->method);
    return {.obstacle = fmt::format("maps to {}, but {}", callee, obstacle.what())};
  }
}

}  // namespace classfinder::adapt
