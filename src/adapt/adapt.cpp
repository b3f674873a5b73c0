#include "adapt/adapt.h"

#include <utility>

#include "adapt/adapter/adapter.h"
#include "adapt/map_file.h"
#include "adapt/recipe/recipe.h"
#include "base/file.h"

namespace classfinder::adapt {

std::string adapt(search::Searcher& searcher, const std::string& query, const std::string& candidate,
                  const Settings& settings, const AdaptOptions& options, AdaptFormat format) {
  const auto original = searcher.resolve(query);
  const auto replacement = searcher.resolve(candidate);
  const auto original_members = searcher.members(original);
  const auto replacement_members = searcher.members(replacement);
  const auto path = searcher.class_path({&original, &replacement});
  ClassMapping mapping(original_members, replacement_members, *path);
  if (options.map.empty()) {
    auto map = searcher.map(original, replacement, settings);
    if (!settings.methods.empty()) {
      for (const auto& each : mapping.replacements) mapping.unasked.insert(each.from);
    }
    for (std::size_t i = 0; i < map.replacements.size(); ++i) {
      if (!map.result.candidates.front().methods[i].incidental) mapping.unasked.erase(map.replacements[i].from);
    }
    if (options.complete) options.complete(map.replacements);
    for (auto& found : map.replacements) mapping.replacement_of(found.from).to = std::move(found.to);
  } else {
    read_map(read_file(options.map), options.map, mapping);
  }
  return format == AdaptFormat::kJava ? adapter_source(mapping, options.name) : rewrite_recipe(mapping, options.name);
}

}  // namespace classfinder::adapt
