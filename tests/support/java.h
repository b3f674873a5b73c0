// Java classes from inline source. A test that includes this links cf_source.
#pragma once

#include <initializer_list>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/source/parser.h"
#include "java/model/link.h"
#include "java/model/members.h"

namespace classfinder::test {

/// The classes of some source files, linked among themselves. Throws on a syntax error.
class Classes : public java::TypeNames, public java::ClassPath {
 public:
  Classes(std::initializer_list<std::string_view> sources) : Classes(std::vector(sources)) {}

  explicit Classes(const std::vector<std::string_view>& sources) {
    for (const auto source : sources) {
      auto parsed = corpus::parse_source(source);
      if (!parsed.refusal.empty() || !parsed.detail.empty()) {
        throw std::invalid_argument("bad Java in a test: " + parsed.refusal + " " + parsed.detail);
      }
      for (auto& type : parsed.classes) {
        by_name_.emplace(type.name, std::make_shared<const java::Class>(type));
        all_.push_back(std::move(type));
      }
    }
    decltype(by_name_) linked;
    for (auto& type : all_) {
      java::link(type, *this);
      linked.emplace(type.name, std::make_shared<const java::Class>(type));
    }
    by_name_ = std::move(linked);
  }

  /// In the order of the sources.
  [[nodiscard]] const std::vector<java::Class>& all() const { return all_; }

  /// The class with a qualified name. Throws if there is none.
  [[nodiscard]] const java::Class& at(std::string_view name) const {
    if (!contains(name)) throw std::out_of_range("no class " + std::string(name));
    return *find(name);
  }

  [[nodiscard]] std::shared_ptr<const java::Class> find(std::string_view name) const final {
    const auto found = by_name_.find(name);
    return found == by_name_.end() ? nullptr : found->second;
  }

  [[nodiscard]] bool contains(std::string_view name) const final { return by_name_.contains(name); }
  [[nodiscard]] java::Modifiers modifiers(std::string_view name) const final { return at(name).modifiers; }

  [[nodiscard]] std::vector<std::string> supertypes(std::string_view name) const final {
    std::vector<std::string> names;
    const auto type = find(name);
    if (!type) return names;
    if (!type->superclass.erased.empty()) names.push_back(java::resolve(type->superclass.erased, *type, *this));
    for (const auto& parent : type->interfaces) names.push_back(java::resolve(parent.erased, *type, *this));
    return names;
  }

 private:
  std::vector<java::Class> all_;
  std::map<std::string, std::shared_ptr<const java::Class>, std::less<>> by_name_;
};

/// The classes of one source file, each before those nested in it, and linked among themselves.
inline std::vector<java::Class> parse(std::string_view source) { return Classes({source}).all(); }

/// The method with a name or a signature, such as `add` or `add(int,java.lang.Object)`. Throws if there is none.
inline const java::Method& method(const java::Class& type, std::string_view name) {
  for (const auto& candidate : type.methods) {
    if (candidate.name == name || java::signature(candidate) == name) return candidate;
  }
  throw std::out_of_range("no method " + std::string(name) + " in " + type.name);
}

}  // namespace classfinder::test
