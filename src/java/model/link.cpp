#include "java/model/link.h"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "java/model/platform.h"

namespace classfinder::java {
namespace {

std::string dotted(std::string_view owner, std::string_view name) {
  return owner.empty() ? std::string(name) : std::string(owner).append(".").append(name);
}

std::string_view enclosing_name(std::string_view name) {
  const auto dot = name.rfind('.');
  return name.substr(0, dot == std::string_view::npos ? 0 : dot);
}

bool starts_upper(std::string_view name) { return !name.empty() && name[0] >= 'A' && name[0] <= 'Z'; }

/// Marks a class whose names this thread is resolving. `TypeNames::supertypes` resolves names in turn, so classes that
/// inherit from each other in a cycle would otherwise never end.
class Resolving {
 public:
  explicit Resolving(std::string_view name)
      : may_inherit_(stack().size() < kDeepest && std::ranges::find(stack(), name) == stack().end()) {
    stack().push_back(name);
  }
  ~Resolving() { stack().pop_back(); }
  Resolving(const Resolving&) = delete;
  Resolving& operator=(const Resolving&) = delete;

  [[nodiscard]] bool may_inherit() const { return may_inherit_; }

 private:
  static constexpr std::size_t kDeepest = 6;
  static std::vector<std::string_view>& stack() {
    thread_local std::vector<std::string_view> names;
    return names;
  }
  bool may_inherit_;
};

class Resolver {
 public:
  Resolver(const Class& scope, const TypeNames& names) : scope_(scope), names_(names), resolving_(scope.name) {}

  /// `name` has no `~`. A class's own header does not see the member types that the class inherits.
  std::string resolve(std::string_view name, bool in_header) {
    // What the parser qualified starts with a package, and ends with members that may be inherited.
    std::size_t end = std::min(name.find('.'), name.size());
    const bool qualified = !starts_upper(name) && end < name.size();
    while (qualified && end < name.size() && !starts_upper(simple_name(name.substr(0, end)))) {
      end = std::min(name.find('.', end + 1), name.size());
    }
    auto resolved = qualified ? std::string(name.substr(0, end)) : resolve_simple(name.substr(0, end), in_header);
    while (end < name.size()) {
      const auto start = end + 1;
      end = std::min(name.find('.', start), name.size());
      const auto member = name.substr(start, end - start);
      resolved = member_type(resolved, member).value_or(dotted(resolved, member));
    }
    return resolved;
  }

 private:
  std::string resolve_simple(std::string_view name, bool in_header) {
    if (!in_header) {
      if (auto found = first_member(own_ancestors(), name)) return *found;
    }
    if (auto found = first_member(outer_ancestors(), name)) return *found;
    if (auto sibling = dotted(scope_.package, name); names_.contains(sibling)) return sibling;
    for (const auto& imported : scope_.on_demand_imports) {
      if (auto found = member_type(imported, name); found && is_visible(*found, kPublic)) return *found;
    }
    return guess(name);
  }

  [[nodiscard]] std::string guess(std::string_view name) const {
    auto in_lang = dotted("java.lang", name);
    if (is_well_known("java.lang", name) || names_.contains(in_lang)) return in_lang;
    const auto& imports = scope_.on_demand_imports;
    for (const auto& imported : imports) {
      if (is_well_known(imported, name)) return dotted(imported, name);
    }
    // A source tree has its own packages whole, so a missing class is likelier to be from one that is imported.
    const bool has_jdk = names_.contains(kObject);
    const auto likeliest = std::ranges::find_if(imports, [&](const std::string& imported) {
      if (starts_upper(simple_name(imported)) || is_listed_package(imported)) return false;
      return !has_jdk || !imported.starts_with("java.");
    });
    return dotted(likeliest != imports.end() ? *likeliest : scope_.package, name);
  }

  /// Whether the scope may use a class: with one of the `access` modifiers, or from its own package.
  [[nodiscard]] bool is_visible(const std::string& name, Modifiers access) const {
    const auto modifiers = names_.modifiers(name);
    if ((modifiers & (access | kPrivate)) != 0) return (modifiers & kPrivate) == 0;
    const auto prefix = dotted(scope_.package, "");
    return name.starts_with(prefix) && starts_upper(std::string_view(name).substr(prefix.size()));
  }

  /// A class in a package, or one that a class declares or inherits.
  [[nodiscard]] std::optional<std::string> member_type(const std::string& owner, std::string_view name) const {
    if (auto declared = dotted(owner, name); names_.contains(declared)) return declared;
    if (!resolving_.may_inherit() || !starts_upper(simple_name(owner))) return std::nullopt;
    return first_member(with_ancestors(names_.supertypes(owner)), name);
  }

  [[nodiscard]] std::optional<std::string> first_member(const std::vector<std::string>& owners,
                                                        std::string_view name) const {
    std::string member;
    for (const auto& owner : owners) {
      member.assign(owner).append(".").append(name);
      if (names_.contains(member) && is_visible(member, kPublic | kProtected)) return member;
    }
    return std::nullopt;
  }

  /// The types and all their supertypes, nearest first, without `Object`.
  [[nodiscard]] std::vector<std::string> with_ancestors(std::vector<std::string> types) const {
    constexpr std::size_t kMostAncestors = 256;
    std::erase(types, kObject);
    for (std::size_t i = 0; i < types.size() && types.size() < kMostAncestors; ++i) {
      for (auto& parent : names_.supertypes(types[i])) {
        if (parent != kObject && std::ranges::find(types, parent) == types.end()) types.push_back(std::move(parent));
      }
    }
    return types;
  }

  /// From the scope itself, which the corpus may lack or have in another version.
  const std::vector<std::string>& own_ancestors() {
    if (own_ancestors_) return *own_ancestors_;
    std::vector<std::string> parents;
    const auto add = [&](const std::string& name) {
      if (name.empty() || !resolving_.may_inherit()) return;
      parents.push_back(name[0] == kUnresolved ? resolve(std::string_view(name).substr(1), true) : name);
    };
    add(scope_.superclass.erased);
    for (const auto& parent : scope_.interfaces) add(parent.erased);
    return own_ancestors_.emplace(with_ancestors(std::move(parents)));
  }

  /// Those of the classes around the scope, from the inside out.
  const std::vector<std::string>& outer_ancestors() {
    if (outer_ancestors_) return *outer_ancestors_;
    std::vector<std::string> all;
    for (auto outer = enclosing_name(scope_.name); outer.size() > scope_.package.size() && resolving_.may_inherit();
         outer = enclosing_name(outer)) {
      for (auto& ancestor : with_ancestors(names_.supertypes(outer))) all.push_back(std::move(ancestor));
    }
    return outer_ancestors_.emplace(std::move(all));
  }

  const Class& scope_;
  const TypeNames& names_;
  Resolving resolving_;
  std::optional<std::vector<std::string>> own_ancestors_;
  std::optional<std::vector<std::string>> outer_ancestors_;
};

/// Rewrites the `~` names inside texts, resolving each once.
class Linker {
 public:
  Linker(const Class& scope, const TypeNames& names) : resolver_(scope, names) {}

  void link(std::string& text, bool in_header = false) {
    std::size_t start = text.find(kUnresolved);
    if (start == std::string::npos) return;
    std::string linked = text.substr(0, start);
    while (start < text.size()) {
      const auto end = std::min(text.find_first_of("<>,[#~ ()]:", start + 1), text.size());
      const auto next = std::min(text.find(kUnresolved, end), text.size());
      auto name = text.substr(start + 1, end - start - 1);
      if (in_header) {
        linked += resolver_.resolve(name, true);
      } else {
        const auto [entry, added] = resolved_.try_emplace(std::move(name));
        if (added) entry->second = resolver_.resolve(entry->first, false);
        linked += entry->second;
      }
      linked.append(text, end, next - end);
      start = next;
    }
    text = std::move(linked);
  }

  void link(Type& type, bool in_header = false) {
    link(type.erased, in_header);
    link(type.generic, in_header);
  }

  void link(TypeParameter& parameter) { link_each(parameter.bounds); }
  void link(Field& field) { link(field.type); }
  void link(Parameter& parameter) { link(parameter.type); }
  void link(Call& call) { link(call.target); }

  void link(Method& method) {
    link_each(method.type_parameters);
    link_each(method.parameters);
    link(method.result);
    link_each(method.exceptions);
    link_each(method.body.calls);
    link_each(method.deprecation.targets);
  }

  void link(MemberDetail& detail) {
    link(detail.expression);
    link(detail.inline_me);
    link_each(detail.see);
    link_each(detail.deprecation.targets);
  }

  template <class Item>
  void link_each(std::vector<Item>& items) {
    for (auto& item : items) link(item);
  }

 private:
  Resolver resolver_;
  std::unordered_map<std::string, std::string> resolved_;
};

}  // namespace

std::string resolve(std::string_view name, const Class& scope, const TypeNames& names) {
  if (!name.starts_with(kUnresolved)) return std::string(name);
  const bool in_header = name == scope.superclass.erased ||
                         std::ranges::find(scope.interfaces, name, &Type::erased) != scope.interfaces.end();
  return Resolver(scope, names).resolve(name.substr(1), in_header);
}

void link(Class& type, const TypeNames& names) {
  ClassDetails none;
  link(type, none, names);
}

void link(Class& type, ClassDetails& details, const TypeNames& names) {
  Linker linker(type, names);
  linker.link(type.superclass, true);
  for (auto& parent : type.interfaces) linker.link(parent, true);
  linker.link_each(type.type_parameters);
  linker.link_each(type.fields);
  linker.link_each(type.methods);
  linker.link_each(type.deprecation.targets);
  linker.link_each(details.doc.see);
  linker.link_each(details.annotations);
  for (auto* list : {&details.doc.recommended, &details.doc.replaces}) {
    for (auto& name : std::exchange(*list, {})) {
      // A word of prose that only looks like a class, such as "APIs", resolves to none.
      const bool is_guess = name.starts_with(kUnresolved);
      linker.link(name);
      const bool is_known = !is_guess || names.contains(name) || name.starts_with("java.lang.");
      if (is_known && name != type.name && std::ranges::find(*list, name) == list->end()) {
        list->push_back(std::move(name));
      }
    }
  }
}

void link(MemberDetails& details, const Class& scope, const TypeNames& names) {
  Linker linker(scope, names);
  linker.link_each(details.fields);
  linker.link_each(details.methods);
  details.fields.resize(scope.fields.size());
  details.methods.resize(scope.methods.size());
}

}  // namespace classfinder::java
