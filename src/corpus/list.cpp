// `list`: gives each file that was found its label and its library.
#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "base/text/encoding.h"
#include "corpus/corpus.h"
#include "corpus/files/finder.h"
#include "corpus/files/names.h"
#include "corpus/origins/exports.h"
#include "corpus/origins/metadata_finder.h"
#include "corpus/test_folders.h"

namespace classfinder::corpus {
namespace {

bool is_loose(std::string_view path) {
  return kind_of(path) == FileKind::kSource || kind_of(path) == FileKind::kCompiled;
}

/// Gives an archive the most telling of its paths, and returns them all, that one first.
std::vector<std::string> choose_path(FoundFile& file) {
  if (file.refusal || is_loose(file.path)) return {};
  std::vector<std::string> paths{file.path};
  for (const auto& alias : file.aliases) paths.push_back(alias.path);
  std::sort(paths.begin(), paths.end(), tells_more);
  for (const auto& alias : file.aliases) {
    if (alias.path != paths.front() || file.path == paths.front()) continue;
    file.path = alias.path;
    file.argument = alias.argument;
  }
  return paths;
}

/// For each path, the shortest end that no other has: `v1/lib.jar` beside `v2/lib.jar`.
std::map<std::string_view, std::string_view> shortest_ends(const std::set<std::string_view>& paths) {
  const auto ends_of = [](std::string_view path) {
    std::vector<std::string_view> ends;
    for (auto above = folder_of(path); !above.empty(); above = folder_of(above)) {
      ends.push_back(path.substr(above.size() + 1));
    }
    ends.push_back(path);
    return ends;
  };
  std::map<std::string_view, int> uses;
  for (const auto path : paths) {
    for (const auto end : ends_of(path)) ++uses[end];
  }
  std::map<std::string_view, std::string_view> shortest;
  for (const auto path : paths) {
    const auto ends = ends_of(path);
    shortest[path] = *std::find_if(ends.begin(), ends.end() - 1, [&](auto end) { return uses[end] == 1; });
  }
  return shortest;
}

std::vector<std::string> labels_of(const std::vector<FoundFile>& files, const std::vector<std::string>& arguments) {
  std::set<std::string_view> used;
  for (const auto& file : files) {
    if (!file.refusal || file.path != arguments[file.argument]) used.insert(arguments[file.argument]);
  }
  const auto ends = shortest_ends(used);
  std::vector<std::string> labels;
  std::unordered_set<std::string> taken;
  for (const auto& file : files) {
    const auto end = ends.find(arguments[file.argument]);
    auto label = printable(end == ends.end() ? file.path : file.path.substr(end->first.size() - end->second.size()));
    labels.push_back(taken.insert(label).second ? std::move(label) : printable(file.path));
  }
  return labels;
}

void refuse_other_releases(std::vector<FoundFile>& files) {
  std::vector<std::string_view> paths;
  paths.reserve(files.size());
  for (const auto& file : files) paths.push_back(file.refusal ? std::string_view() : file.path);
  const auto others = other_releases(paths);
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (others[i]) files[i].refusal = SkipFile(reason::kOtherRelease);
  }
}

}  // namespace

CorpusListing list(const std::vector<std::string>& corpus, const ReadOptions& options) {
  check_encoding(options.encoding);
  const auto arguments = expand_arguments(corpus);
  auto files = find_files(arguments);
  if (!options.all_releases) refuse_other_releases(files);
  std::vector<std::vector<std::string>> paths;
  paths.reserve(files.size());
  for (auto& file : files) paths.push_back(choose_path(file));
  auto labels = labels_of(files, arguments);

  CorpusListing listing;
  LibraryMetadataFinder metadata;
  DescriptorHasher descriptors;
  for (std::size_t i = 0; i < files.size(); ++i) {
    FoundFile& file = files[i];
    if (file.refusal) {
      listing.skipped.push_back(file.refusal->at(std::move(labels[i])));
      continue;
    }
    const std::string& argument = arguments[file.argument];
    InputFile input{file.path, std::move(labels[i]), argument == file.path ? "" : argument,
                    {},        file.bytes,           file.modified};
    const bool loose = is_loose(input.path);
    input.library = loose ? metadata.of_file(input.path, input.root) : metadata.of_archive(paths[i]);
    if (loose) input.descriptors = descriptors.hash_above(folder_of(input.path));
    // In a Maven repository, the folders of a group such as `androidx.test` are like those of a package.
    const auto folder = input.root.empty() ? "" : folder_of(std::string_view(input.path).substr(input.root.size()));
    if (!loose && !options.include_tests && input.library.coordinates.empty() && in_test_folder(folder)) {
      listing.skipped.push_back(SkipFile(reason::kTestFolder).at(std::move(input.label)));
    } else {
      listing.inputs.push_back(std::move(input));
    }
  }
  return listing;
}

}  // namespace classfinder::corpus
