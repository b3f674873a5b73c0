#include "corpus/source/extract/classes.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "corpus/limits.h"
#include "corpus/skip_file.h"
#include "corpus/source/extract/body.h"
#include "corpus/source/extract/details.h"
#include "corpus/source/extract/generated.h"
#include "corpus/source/extract/javadoc.h"
#include "corpus/source/lombok/lombok.h"
#include "corpus/source/preprocess/lexer.h"
#include "java/model/body_lists.h"

namespace classfinder::corpus::source {
namespace {

java::Modifiers written_modifiers(const SyntaxNode& declaration) {
  constexpr std::pair<std::string_view, java::Modifier> kWords[] = {
      {"public", java::kPublic},   {"protected", java::kProtected},
      {"private", java::kPrivate}, {"static", java::kStatic},
      {"final", java::kFinal},     {"abstract", java::kAbstract},
      {"native", java::kNative},   {"synchronized", java::kSynchronized},
      {"sealed", java::kSealed}};
  java::Modifiers modifiers = 0;
  if (declaration.first().kind != Syntax::kModifiers) return modifiers;
  for (auto text = declaration.first().text; !text.empty();) {
    const auto word = take_solid_token(text).text;
    if (word == "-") take_solid_token(text);  // The rest of `non-sealed`.
    for (const auto& [name, modifier] : kWords) modifiers |= word == name ? modifier : 0;
  }
  return modifiers;
}

/// Reads one class, and then those in it.
class SourceClassReader {
 public:
  SourceClassReader(SourceFile& file, const SourceClassReader* outer)
      : file_(file), types_(file.types), outer_(outer), depth_(outer != nullptr ? outer->depth_ + 1 : 1) {
    if (depth_ > kMaxClassDepth) {
      throw SkipFile(reason::kTooDeep, fmt::format("over {} classes in each other", kMaxClassDepth));
    }
    owner_.outer = outer != nullptr ? &outer->owner_ : nullptr;
    type_.package = types_.package();
    type_.on_demand_imports = types_.on_demand_imports();
  }

  void read_declared(const SyntaxNode& node) {
    const SyntaxNode& name = node.child(Syntax::kName);
    if (name.text.empty()) return;
    const auto scope = types_.open();
    trivia_ = file_.code.trivia_between(node.text, name.text);
    type_.name = member_name(outer_ != nullptr ? outer_->owner_.name : type_.package, name.text);
    read_kind(node);
    type_.type_parameters = types_.declare_variables(node.child(Syntax::kTypeParameters));
    read_supertypes(node);
    types_.declare_types(node.child(Syntax::kMembers), type_.name);
    type_.deprecation = read_deprecation(trivia_, type_.modifiers);
    details_.add_class(trivia_, outer_ != nullptr ? &outer_->details_ : nullptr);
    if (node.kind == Syntax::kRecord) read_components(node.child(Syntax::kParameters));
    read_contents(node.child(Syntax::kMembers));
    types_.close(scope);
  }

  /// The class that a compact source file implies around its methods.
  void read_implied(const SyntaxNode& root, std::string_view name) {
    type_.name = member_name(type_.package, name);
    type_.modifiers = java::kFinal;
    type_.superclass = plain_type(java::kObject);
    types_.declare_types(root, type_.name);
    read_contents(root);
  }

 private:
  struct MethodSource {
    const SyntaxNode* block;
    std::vector<std::string_view> parameters;
    bool compact;
  };

  void read_kind(const SyntaxNode& node) {
    auto& modifiers = type_.modifiers = written_modifiers(node);
    is_interface_ = node.kind == Syntax::kInterface;
    if (is_interface_) {
      type_.kind = find_trivia(trivia_, "interface") != nullptr ? java::Kind::kAnnotation : java::Kind::kInterface;
      modifiers |= java::kAbstract;
    } else if (node.kind != Syntax::kClass) {
      type_.kind = node.kind == Syntax::kEnum ? java::Kind::kEnum : java::Kind::kRecord;
      modifiers |= java::kFinal;
    }
    if (outer_ == nullptr) return;
    if (node.kind != Syntax::kClass) modifiers |= java::kStatic;
    if (outer_->is_interface_) modifiers |= java::kPublic | java::kStatic;
    if (outer_->hides_members_) modifiers |= java::kHidden;
  }

  void read_supertypes(const SyntaxNode& node) {
    const SyntaxNode& superclass = node.child(Syntax::kSuperclass).first();
    for (const auto& parent : node.child(Syntax::kInterfaces).first()) {
      type_.interfaces.push_back(types_.type(parent.text));
    }
    owner_.inherits = superclass || !type_.interfaces.empty();
    if (superclass) {
      type_.superclass = types_.type(superclass.text);
    } else if (type_.kind == java::Kind::kEnum) {
      type_.superclass = {"java.lang.Enum", "java.lang.Enum<" + type_.name + '>'};
    } else if (type_.kind == java::Kind::kRecord) {
      type_.superclass = plain_type("java.lang.Record");
    } else if (type_.kind == java::Kind::kAnnotation) {
      type_.interfaces.push_back(plain_type("java.lang.annotation.Annotation"));
    } else if (!is_interface_ && type_.name != java::kObject) {
      type_.superclass = plain_type(java::kObject);
    }
  }

  java::DeprecationNote read_deprecation(TriviaList trivia, java::Modifiers& modifiers) const {
    if (find_trivia(trivia, "Deprecated") != nullptr) modifiers |= java::kDeprecated;
    const auto* comment = find_trivia(trivia, kDeprecationComment);
    auto found = comment != nullptr ? read_deprecation_note(comment->text, types_) : std::nullopt;
    if (found) modifiers |= java::kDeprecated;
    return std::move(found).value_or(java::DeprecationNote());
  }

  void read_contents(const SyntaxNode& members) {
    owner_.name = type_.name;
    owner_.is_static = is(type_, java::kStatic);
    hides_members_ = !is(type_, java::kPublic) || is(type_, java::kHidden);
    read_members(members);
    auto builder = file_.uses_lombok ? apply_lombok(type_, {trivia_, field_sources_, method_trivia_}) : std::nullopt;
    const bool had_constructor = std::ranges::any_of(type_.methods, &java::Method::is_constructor);
    read_bodies();
    // The constructor that the language implies comes first.
    const bool got_constructor = !had_constructor && !type_.methods.empty() && type_.methods[0].is_constructor();
    file_.details.push_back(details_.take(got_constructor ? 1 : 0));
    const auto position = file_.classes.size();
    file_.classes.push_back(std::move(type_));
    for (const SyntaxNode* nested : nested_) SourceClassReader(file_, this).read_declared(*nested);
    if (builder) add_builder(std::move(*builder), position);
  }

  /// Lombok fills in a builder class that the source has begun.
  void add_builder(java::Class builder, std::size_t position) {
    if (hides_members_) builder.modifiers |= java::kHidden;
    const auto begun = std::ranges::find(file_.classes.begin() + static_cast<std::ptrdiff_t>(position),
                                         file_.classes.end(), builder.name, &java::Class::name);
    if (begun != file_.classes.end()) return add_missing(*begun, std::move(builder.methods));
    file_.classes.push_back(std::move(builder));
    file_.details.emplace_back();
  }

  void read_members(const SyntaxNode& members) {
    for (const auto& member : members) {
      if (member.declares_type()) nested_.push_back(&member);
      if (member.kind == Syntax::kEnumMembers) read_members(member);
      if (member.kind == Syntax::kEnumConstant) read_enum_constant(member);
      if (member.kind == Syntax::kVariables) read_fields(member);
      if (member.kind == Syntax::kBlock) initializers_.push_back(&member);
      if (member.kind >= Syntax::kMethod && member.kind <= Syntax::kCompactConstructor) read_method(member);
    }
  }

  void add_field(std::string_view name, java::Type type, java::Modifiers modifiers, FieldSource source,
                 const SyntaxNode& value = kNoNode) {
    if (name.empty()) return;
    auto deprecation = read_deprecation(source.trivia, modifiers);
    type_.fields.push_back({std::string(name), std::move(type), modifiers});
    field_sources_.push_back(source);
    owner_.fields.emplace(name, false);
    details_.add_field(name, source.trivia, std::move(deprecation), value);
  }

  void read_enum_constant(const SyntaxNode& node) {
    const auto name = node.child(Syntax::kName).text;
    add_field(name, plain_type(type_.name), java::kPublic | java::kStatic | java::kFinal,
              {file_.code.trivia_between(node.text, name)});
    if (node.child(Syntax::kMembers)) type_.modifiers &= ~java::kFinal;
  }

  void read_fields(const SyntaxNode& node) {
    const auto type = node.child(Syntax::kType).text;
    const auto trivia = file_.code.trivia_between(node.text, type);
    auto modifiers = written_modifiers(node);
    if (is_interface_) modifiers |= java::kPublic | java::kStatic | java::kFinal;

    for (const auto& declarator : node) {
      if (declarator.kind != Syntax::kDeclarator) continue;
      const auto name = declarator.first().text;
      const SyntaxNode& value = declarator.last();
      const bool initialized = &value != &declarator.first() && value.kind != Syntax::kDimensions;
      add_field(name, types_.type(type, declarator.child(Syntax::kDimensions).text), modifiers, {trivia, initialized},
                initialized ? value : kNoNode);
      if (!initialized) continue;
      if ((modifiers & java::kStatic) == 0) initializers_.push_back(&declarator);
      const bool may_be_constant =
          (modifiers & java::kFinal) != 0 && !type.empty() && (is_lower(type[0]) || type == "String");
      if (may_be_constant && is_constant(value, bodies_.names())) owner_.fields[name] = true;
    }
  }

  void read_components(const SyntaxNode& parameters) {
    read_parameters(parameters, canonical_, component_names_);
    for (std::size_t i = 0; i < component_names_.size(); ++i) {
      add_field(component_names_[i], canonical_.parameters[i].type, java::kPrivate | java::kFinal, {});
    }
    components_ = type_.fields;
  }

  void read_parameters(const SyntaxNode& list, java::Method& method, std::vector<std::string_view>& names) const {
    for (const auto& parameter : list) {
      const bool varargs = parameter.kind == Syntax::kVarargs;
      if (!varargs && parameter.kind != Syntax::kParameter) continue;
      const auto name = (varargs ? parameter.last() : parameter).child(Syntax::kName).text;
      if (name == "this") continue;  // A receiver parameter.
      const auto dimensions = varargs ? "[]" : parameter.child(Syntax::kDimensions).text;
      names.push_back(name);
      method.parameters.push_back({std::string(name), types_.type(parameter.child(Syntax::kType).text, dimensions)});
      if (varargs) method.modifiers |= java::kVarargs;
    }
  }

  void read_method(const SyntaxNode& node) {
    const auto name = node.child(Syntax::kName).text;
    const bool constructs = node.kind != Syntax::kMethod;
    if (name.empty() || (constructs && name != java::simple_name(type_.name))) return;
    MethodSource source{&node.child(Syntax::kBlock), {}, node.kind == Syntax::kCompactConstructor};
    java::Method method;
    if (source.compact) {
      method = canonical_;
      source.parameters = component_names_;
    }
    const auto scope = types_.open();
    method.name = constructs ? java::kConstructor : name;
    method.modifiers |= written_modifiers(node) | implied_modifiers(node, *source.block);
    method.type_parameters = types_.declare_variables(node.child(Syntax::kTypeParameters));
    read_parameters(node.child(Syntax::kParameters), method, source.parameters);
    method.result =
        types_.type(constructs ? "void" : node.child(Syntax::kType).text, node.child(Syntax::kDimensions).text);
    for (const auto& thrown : node.child(Syntax::kThrows)) method.exceptions.push_back(types_.type(thrown.text));
    types_.close(scope);
    method_trivia_.push_back(file_.code.trivia_between(node.text, name));
    method.deprecation = read_deprecation(method_trivia_.back(), method.modifiers);

    if (type_.kind == java::Kind::kEnum && is(method, java::kAbstract)) type_.modifiers |= java::kAbstract;
    const DeclaredMembers::Overloads first{.arity = static_cast<std::uint8_t>(method.parameters.size())};
    if (!constructs) owner_.methods.try_emplace(name, first).first->second.all_static &= is(method, java::kStatic);
    type_.methods.push_back(std::move(method));
    method_sources_.push_back(std::move(source));
    const auto parameters = node.child(Syntax::kParameters).text;
    details_.add_method(
        method_trivia_.back(),
        file_.code.trivia_between(parameters, parameters.substr(std::max<std::size_t>(parameters.size(), 1) - 1)));
  }

  [[nodiscard]] java::Modifiers implied_modifiers(const SyntaxNode& method, const SyntaxNode& block) const {
    if (type_.kind == java::Kind::kEnum && method.kind != Syntax::kMethod) return java::kPrivate;
    if (!is_interface_ || (written_modifiers(method) & java::kPrivate) != 0) return 0;
    return block ? +java::kPublic : java::kPublic | java::kAbstract;
  }

  void read_bodies() {
    for (std::size_t i = 0; i < method_sources_.size(); ++i) {
      const auto& source = method_sources_[i];
      if (*source.block) bodies_.read_method(*source.block, source.parameters, type_.methods[i]);
      if (*source.block) details_.add_body(i, *source.block, source.parameters);
      if (source.compact) java::prepend(make_constructor(components_, 0).body, type_.methods[i].body);
    }
    add_implied_members(type_, components_, is(canonical_, java::kVarargs));

    // As in a class file, initializers are part of each constructor that does not start with `this(...)`.
    const auto initial = bodies_.read_initializers(initializers_);
    int copies_left = 64;  // Keeps the parsed class linear in the size of the source.
    for (auto& method : type_.methods) {
      const auto delegates = [](const java::Call& call) {
        return call.name == java::kConstructor && call.receiver == java::Receiver::kSelf;
      };
      if (!method.is_constructor() || std::ranges::any_of(method.body.calls, delegates)) continue;
      if (copies_left-- > 0) java::prepend(initial, method.body);
    }
  }

  SourceFile& file_;
  TypeScope& types_;
  const SourceClassReader* outer_;
  std::size_t depth_;
  java::Class type_;
  DeclaredMembers owner_;
  BodyReader bodies_{owner_, types_};
  DetailsCollector details_{type_, owner_, bodies_.names(), file_.code};
  TriviaList trivia_;
  bool is_interface_ = false;
  bool hides_members_ = false;

  java::Method canonical_;  ///< Has a record's components as its parameters.
  std::vector<std::string_view> component_names_;
  std::vector<java::Field> components_;
  std::vector<FieldSource> field_sources_;
  std::vector<MethodSource> method_sources_;
  std::vector<TriviaList> method_trivia_;
  std::vector<const SyntaxNode*> initializers_;
  std::vector<const SyntaxNode*> nested_;
};

bool is_compact_source(const SyntaxNode& root) {
  for (const auto& node : root) {
    if (node.kind == Syntax::kMethod && node.child(Syntax::kName).text == "main") return !root.child(Syntax::kPackage);
  }
  return false;
}

}  // namespace

void read_classes(const SyntaxNode& root, std::string_view file_name, SourceFile& file) {
  if (is_compact_source(root)) {
    file.types.import_module("java.base");
    return SourceClassReader(file, nullptr).read_implied(root, file_name);
  }
  file.types.declare_types(root, file.types.package());
  for (const auto& node : root) {
    if (node.declares_type()) SourceClassReader(file, nullptr).read_declared(node);
  }
}

}  // namespace classfinder::corpus::source
