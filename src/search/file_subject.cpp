#include "search/file_subject.h"

#include <algorithm>
#include <filesystem>

#include "corpus/corpus.h"
#include "java/model/link.h"

namespace classfinder::search {
namespace {

class FileThenIndex : public java::TypeNames {
 public:
  FileThenIndex(const std::vector<java::Class>& file, const java::TypeNames& indexed)
      : file_(file), indexed_(indexed) {}

  [[nodiscard]] bool contains(std::string_view name) const override {
    return find(name) != nullptr || indexed_.contains(name);
  }

  [[nodiscard]] java::Modifiers modifiers(std::string_view name) const override {
    const auto* type = find(name);
    return type == nullptr ? indexed_.modifiers(name) : type->modifiers;
  }

  [[nodiscard]] std::vector<std::string> supertypes(std::string_view name) const override {
    const auto* type = find(name);
    if (type == nullptr) return indexed_.supertypes(name);
    std::vector<std::string> names;
    if (!type->superclass.erased.empty()) names.push_back(java::resolve(type->superclass.erased, *type, indexed_));
    for (const auto& interface : type->interfaces) names.push_back(java::resolve(interface.erased, *type, indexed_));
    return names;
  }

 private:
  [[nodiscard]] const java::Class* find(std::string_view name) const {
    const auto found = std::find_if(file_.begin(), file_.end(), [&](const auto& type) { return type.name == name; });
    return found == file_.end() ? nullptr : &*found;
  }

  const std::vector<java::Class>& file_;
  const java::TypeNames& indexed_;
};

/// The class that the file is named after, or else its public one, or else its first.
int claim_to_be_main(const java::Class& type, const std::string& stem) {
  const auto name = java::local_name(type.name, type.package);
  if (name == stem) return 2;
  return is(type, java::kPublic) && name.find('.') == std::string_view::npos ? 1 : 0;
}

}  // namespace

ResolvedClass file_subject(const index::Index& index, const std::string& path) {
  const auto classes = corpus::read_file(path, {});
  const FileThenIndex names(classes, index.type_names());
  const auto stem = std::filesystem::path(path).stem().string();
  ResolvedClass subject;
  for (auto type : classes) {
    java::link(type, names);
    const auto& linked = subject.siblings.emplace_back(std::make_shared<java::Class>(std::move(type)));
    if (!subject.type || claim_to_be_main(*linked, stem) > claim_to_be_main(*subject.type, stem)) subject.type = linked;
  }
  subject.ref = {.name = subject.type->name, .origin = path};
  return subject;
}

}  // namespace classfinder::search
