#include "adapt/adapter/adapter.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "adapt/adapter/declaration.h"
#include "adapt/adapter/delegation.h"
#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::adapt {
namespace {

class AdapterWriter {
 public:
  explicit AdapterWriter(const AdapterDeclaration& adapter)
      : adapter_(adapter),
        simple_(java::simple_name(adapter.name)),
        wrappers_{free_name("wrap"), free_name("unwrap"), free_name("rewrap")},
        imports_([this](const std::string& name) { return is_taken(name); }) {}

  std::string write() {
    // The candidate has the first claim to its simple name.
    const auto delegate_type = spell(adapter_.delegate_type);
    const auto header = class_header();
    std::string members;
    for (const bool constructors : {true, false}) {
      for (const auto& method : adapter_.methods) {
        if (method.declared().is_constructor() == constructors) members += '\n' + member(method);
      }
    }
    const auto body = own_members(delegate_type, members) + members;
    const auto package = adapter_.package.empty() ? "" : "package " + adapter_.package + ";\n\n";
    const auto imports = imports_.declarations();
    return fmt::format("{}\n{}{}{}{} {{\n{}}}\n", summary(), package, imports, imports.empty() ? "" : "\n", header,
                       body);
  }

 private:
  [[nodiscard]] std::string free_name(std::string name) const {
    const auto has_it = [&](const AdapterMethod& method) { return method.declared().name == name; };
    while (std::ranges::any_of(adapter_.methods, has_it)) name += "Delegate";
    return name;
  }

  /// By the adapter, a type variable, an inherited member type or a class without a package.
  [[nodiscard]] bool is_taken(const std::string& name) const {
    const auto declares = [&](const AdapterMethod& method) {
      return java::find_variable(method.signature.variables, name) != nullptr;
    };
    const auto has_member = [&](const std::string& parent) {
      return adapter_.classes.find(parent + '.' + name) != nullptr;
    };
    const auto& query = adapter_.mapping.query;
    const bool unpackaged = query.type().package.empty() || adapter_.mapping.candidate.type().package.empty();
    return name == simple_ || adapter_.rules.is_variable(name) ||
           (unpackaged && adapter_.classes.find(name) != nullptr) || std::ranges::any_of(adapter_.methods, declares) ||
           std::ranges::any_of(query.supertypes, has_member);
  }

  std::string spell(const std::string& type) {
    return imports_.spell(java::substitute(type, {{adapter_.name, simple_}}));
  }

  std::string spell_all(std::vector<std::string> types, std::string_view separator) {
    for (auto& type : types) type = spell(type);
    return join(types, separator);
  }

  std::string declare(const java::TypeVariables& variables, std::string_view after) {
    std::vector<std::string> parts;
    for (const auto& [name, bounds] : variables) {
      parts.push_back(name + (bounds.empty() ? "" : " extends " + spell_all(bounds, " & ")));
    }
    return parts.empty() ? "" : fmt::format("<{}>{}", join(parts, ", "), after);
  }

  std::string class_header() {
    auto text = fmt::format("@{}({{\"unchecked\", \"rawtypes\", \"serial\", \"cast\"}})\npublic class {}{}",
                            spell("java.lang.SuppressWarnings"), simple_, declare(adapter_.variables, ""));
    if (!adapter_.superclass.empty()) text += " extends " + spell(adapter_.superclass);
    if (!adapter_.interfaces.empty()) text += " implements " + spell_all(adapter_.interfaces, ", ");
    return text;
  }

  std::string member_header(const AdapterMethod& method) {
    const auto& declared = method.declared();
    const auto& signature = method.signature;
    std::vector<std::string> parameters;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
      auto type = spell(signature.parameters[i]);
      const bool rest = is(declared, java::kVarargs) && i + 1 == signature.parameters.size() && type.ends_with("[]");
      if (rest) type.replace(type.size() - 2, 2, "...");
      parameters.push_back(type + ' ' + method.parameter_names[i]);
    }
    const auto name = declared.is_constructor() ? simple_ : spell(signature.result) + ' ' + declared.name;
    return fmt::format("public {}{}{}({}){}", is(declared, java::kStatic) ? "static " : "",
                       declare(signature.variables, " "), name, join(parameters, ", "),
                       signature.exceptions.empty() ? "" : " throws " + spell_all(signature.exceptions, ", "));
  }

  std::string member(const AdapterMethod& method) {
    auto text = "    " + member_header(method) + " {\n";
    auto body = delegate(method, adapter_, wrappers_, imports_);
    if (!body.obstacle.empty()) {
      unsupported_.push_back(remark(method.replacement->from, body.obstacle));
      body.lines = {
          fmt::format("throw new {}(\"{}\");", spell("java.lang.UnsupportedOperationException"), unsupported_.back())};
    }
    for (const auto& caution : body.cautions) cautions_.push_back(remark(method.replacement->from, caution));
    for (const auto& line : body.lines) text += "        " + line + '\n';
    return text + "    }\n";
  }

  /// The delegate and the ways to and from it, unless the query is only a home for static methods.
  std::string own_members(const std::string& delegate_type, const std::string& members) {
    const bool has_objects = std::ranges::any_of(
        adapter_.methods, [&](const AdapterMethod& method) { return !is(method.declared(), java::kStatic); });
    if (!has_objects && members.find(simple_) == std::string::npos) return "    private " + simple_ + "() {}\n";
    constexpr std::string_view kAlways = R"(    private final {delegate} delegate;

    private {name}({delegate} delegate, {void} wrapping) {{
        this.delegate = delegate;
    }}

    /** An adapter around an existing object. */
    public static {variables}{own} {wrap}({delegate} delegate) {{
        return delegate == null ? null : new {own}(delegate, ({void}) null);
    }}

    /** The object that an adapter delegates to. */
    public static {variables}{delegate} {unwrap}({own} adapter) {{
        return adapter == null ? null : adapter.delegate;
    }}
)";
    const auto own = spell(adapter_.own_type());
    auto text = fmt::format(fmt::runtime(kAlways), fmt::arg("delegate", delegate_type), fmt::arg("name", simple_),
                            fmt::arg("own", own), fmt::arg("variables", declare(adapter_.variables, " ")),
                            fmt::arg("void", spell("java.lang.Void")), fmt::arg("wrap", wrappers_.wrap),
                            fmt::arg("unwrap", wrappers_.unwrap));
    if (members.find(wrappers_.rewrap + '(') == std::string::npos) return text;
    return text +
           fmt::format(
               "\n    private {} {}({} result) {{\n        return result == delegate ? this : {}(result);\n    }}\n",
               own, wrappers_.rewrap, delegate_type, wrappers_.wrap);
  }

  /// The uses of the query for which no adapter will do, whatever its methods.
  [[nodiscard]] std::vector<std::string> limits() const {
    const auto& query = adapter_.mapping.query;
    const auto& type = query.type();
    std::vector<std::string> limits;
    if (adapter_.is_throwable()) {
      limits.emplace_back("an exception of either class that other code has thrown is not caught as the adapter");
    } else if (adapter_.rules.is_subtype(type.name, std::string(kThrowable))) {
      limits.emplace_back("it cannot be thrown or caught; index the JDK with your libraries");
    }
    if (type.kind != java::Kind::kClass) limits.emplace_back("it is a plain class, and the original is not");
    std::vector<std::string> lost;
    for (const auto& name : query.supertypes) {
      if (adapter_.can_name(name, adapter_.rules) && !adapter_.rules.is_subtype(adapter_.name, name)) {
        lost.push_back(name);
      }
    }
    if (!lost.empty()) limits.push_back(escape_for_java("it lacks the supertypes " + join(lost, ", ")));
    return limits;
  }

  [[nodiscard]] std::string summary() const {
    const auto& mapping = adapter_.mapping;
    auto text = fmt::format("// Stands in for {}, and delegates to {}. Written by ClassFinder.\n",
                            escape_for_java(mapping.query.type().name), escape_for_java(mapping.candidate.type().name));
    const auto section = [&](std::string_view title, const std::vector<std::string>& items) {
      if (!items.empty()) text += fmt::format("//\n// {}:\n//   {}\n", title, join(items, "\n//   "));
    };
    std::vector<std::string> left_out;
    for (const auto& method : adapter_.left_out) left_out.push_back(remark(method, "Java source cannot declare it"));
    for (const auto& field : public_fields(mapping.query)) left_out.push_back(escape_for_java("the field " + field));
    section("These throw UnsupportedOperationException", unsupported_);
    section("These delegate, but need a look", cautions_);
    section("These are left out", left_out);
    section("Where it cannot stand in", limits());
    return text;
  }

  const AdapterDeclaration& adapter_;
  std::string simple_;
  WrapperNames wrappers_;
  ImportList imports_;
  std::vector<std::string> unsupported_;
  std::vector<std::string> cautions_;
};

void check_usable(const AdapterDeclaration& adapter) {
  const auto& query = adapter.mapping.query.type();
  const auto& candidate = adapter.mapping.candidate.type();
  if (adapter.name == candidate.name || adapter.name == query.name) {
    throw UsageError(fmt::format("the adapter cannot be called {}, as one of the two classes is; choose another --name",
                                 adapter.name));
  }
  if (!is_qualified_name(candidate.name) || !std::ranges::all_of(java::names_of(adapter.variables), is_identifier) ||
      is(candidate, java::kPrivate)) {
    throw Error(
        fmt::format("Java source cannot use {} in place of {}; choose another candidate", candidate.name, query.name));
  }
  if (!adapter.can_name(candidate.name, adapter.rules)) {
    throw Error(fmt::format("{} can be used only in its own package; put the adapter there with --name {}{}{}",
                            candidate.name, candidate.package, candidate.package.empty() ? "" : ".",
                            java::simple_name(adapter.name)));
  }
}

}  // namespace

std::string adapter_source(const ClassMapping& mapping, const std::string& name) {
  auto chosen = name.empty() ? std::string(java::simple_name(mapping.query.type().name)) + "Adapter" : name;
  if (!is_qualified_name(chosen)) {
    throw UsageError(
        fmt::format("'{}' is no name for a Java class; give --name one like com.example.ListAdapter", chosen));
  }
  const AdapterDeclaration adapter(mapping, std::move(chosen));
  check_usable(adapter);
  return ascii_source(AdapterWriter(adapter).write());
}

}  // namespace classfinder::adapt
