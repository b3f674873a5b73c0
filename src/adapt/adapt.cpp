#include "adapt/adapt.h"

#include <map>
#include <memory>

#include "adapt/adapter.h"
#include "adapt/map_file.h"
#include "adapt/recipe.h"
#include "base/file.h"
#include "corpus/source/parser.h"

namespace classfinder::adapt {
namespace {

/// The interfaces that for-each, try-with-resources and sorting need, for an index without the JDK.
constexpr std::string_view kCoreInterfaces[] = {
    "package java.lang; public interface Iterable<T> { java.util.Iterator<T> iterator(); }"
    "public interface Comparable<T> { int compareTo(T other); } public interface Cloneable {}"
    "public interface AutoCloseable { void close() throws java.lang.Exception; }",
    "package java.io; public interface Serializable {}"
    "public interface Closeable extends java.lang.AutoCloseable { void close() throws java.io.IOException; }"};

/// The classes of the two subjects' own files, and then those of the index.
class AdaptPath : public java::ClassPath {
 public:
  AdaptPath(const index::Index& index, const search::ResolvedClass& query, const search::ResolvedClass& candidate)
      : index_(index) {
    for (const auto* subject : {&query, &candidate}) {
      for (const auto& type : subject->siblings) local_.emplace(type->name, type);
    }
    for (const auto source : kCoreInterfaces) {
      for (const auto& type : corpus::parse_source(source).classes) {
        if (index.named(type.name).empty()) local_.emplace(type.name, std::make_shared<const java::Class>(type));
      }
    }
  }

  [[nodiscard]] std::shared_ptr<const java::Class> find(std::string_view name) const override {
    if (const auto found = local_.find(name); found != local_.end()) return found->second;
    const auto rows = index_.named(name);
    return rows.empty() ? nullptr : std::make_shared<const java::Class>(index_.load(rows.front()));
  }

 private:
  const index::Index& index_;
  std::map<std::string, std::shared_ptr<const java::Class>, std::less<>> local_;
};

void take_matches(const std::vector<MethodMatch>& matches, Pairing& pairing) {
  for (const auto& match : matches) {
    if (match.to.empty()) continue;
    auto& link = link_of(pairing, find_method(pairing.query, match.from));
    link.to = &find_method(pairing.candidate, match.to);
    link.arguments = match.arguments;
  }
}

}  // namespace

std::string adapt(search::Searcher& searcher, const std::string& query, const std::string& candidate,
                  const Settings& settings, const AdaptOptions& options, AdaptFormat format) {
  const auto original = searcher.resolve(query);
  const auto replacement = searcher.resolve(candidate);
  const auto original_members = searcher.members(original);
  const auto replacement_members = searcher.members(replacement);
  const AdaptPath path(searcher.index(), original, replacement);
  auto pairing = unmapped_pairing(original_members, replacement_members, path);
  if (options.map.empty()) {
    take_matches(searcher.map(original, replacement, settings).result.candidates.front().methods, pairing);
  } else {
    read_map(read_file(options.map), options.map, pairing);
  }
  return format == AdaptFormat::kJava ? adapter_source(pairing, options.name) : rewrite_recipe(pairing, options.name);
}

}  // namespace classfinder::adapt
