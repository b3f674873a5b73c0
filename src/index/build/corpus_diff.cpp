#include "index/build/corpus_diff.h"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "base/hash.h"
#include "base/parallel.h"

namespace classfinder::index {
namespace {

/// Whether reading the input file would give what it gave before.
bool is_unchanged(const corpus::InputFile& input, const InputFileRecord& before, std::int64_t indexed_second) {
  const auto below_root = [](const corpus::InputFile& of) {
    return of.root.empty() ? std::string_view()
                           : std::string_view(of.path).substr(std::min(of.root.size(), of.path.size()));
  };
  if (input.bytes != before.input.bytes || input.library != before.input.library) return false;
  if (below_root(input) != below_root(before.input) || input.descriptors != before.input.descriptors) return false;
  // File times are as coarse as two seconds, so a file that was new when it was indexed may have changed within the
  // same tick. Nor does the time change when an unreadable file is made readable.
  const bool time_tells = input.modified / 1'000'000'000 + 2 < indexed_second && before.hash != 0;
  if (time_tells && input.path == before.input.path && input.modified == before.input.modified) return true;
  return corpus::content_hash(input) == before.hash;
}

void compare(CorpusDiff& found, const corpus::ReadOptions& options, const IndexFile& previous, int threads) {
  auto before = previous.records<InputFileRecord>(kInputs);
  // Records of another extractor cannot be kept, nor can some of a class's records without the others.
  const bool same_records = previous.header().extractor_version == kExtractorVersion && previous.has(kDetails) &&
                            previous.has(kMemberDetails) && previous.has(kDescriptorHashes);
  for (std::size_t i = 0; same_records && i < before.size(); ++i) {
    before[i].input.descriptors = previous.at<std::uint64_t>(kDescriptorHashes, i);
  }
  std::unordered_map<std::string_view, std::uint32_t, StringHash> by_label(before.size());
  for (std::uint32_t i = 0; i < before.size(); ++i) by_label.emplace(before[i].input.label, i);

  const bool same_options = options == reading_options(previous.header());
  const auto indexed_second = previous.status().st_mtime;
  std::atomic<std::uint64_t> still_there = 0;
  parallel_for(found.inputs.size(), threads, [&](std::size_t i, int) {
    auto& [input, input_hash] = found.inputs[i];
    const auto known = by_label.find(input.label);
    if (known == by_label.end()) return;
    ++still_there;
    if (!same_records || !same_options || !is_unchanged(input, before[known->second], indexed_second)) return;
    found.kept_as[i] = known->second;
    input_hash = before[known->second].hash;
  });
  found.dropped = before.size() - still_there;

  found.changed = found.inputs.size() != before.size() || !previous.has_all_datasets();
  std::vector<std::uint32_t> now_at(before.size(), kNone);
  for (std::uint32_t i = 0; i < found.inputs.size(); ++i) {
    if (found.kept_as[i] != kNone) now_at[found.kept_as[i]] = i;
    found.changed = found.changed || found.kept_as[i] != i || found.inputs[i].input.path != before[i].input.path;
  }

  const auto skipped_before = previous.records<SkipRecord>(kSkipped);
  for (const auto& [file, input] : skipped_before) {
    if (input < now_at.size() && now_at[input] != kNone) found.skipped.push_back({file, now_at[input]});
  }
  found.changed = found.changed || found.skipped != skipped_before;
}

}  // namespace

CorpusDiff diff_corpus(const std::vector<std::string>& corpus, const corpus::ReadOptions& options,
                       const IndexFile* previous, int threads) {
  CorpusDiff found;
  {
    auto listing = corpus::list(corpus, options);
    found.inputs.reserve(listing.inputs.size());
    for (auto& input : listing.inputs) found.inputs.push_back({.input = std::move(input)});
    for (auto& file : listing.skipped) found.skipped.push_back({.file = std::move(file)});
  }
  found.kept_as.assign(found.inputs.size(), kNone);
  if (previous != nullptr) compare(found, options, *previous, threads);
  return found;
}

}  // namespace classfinder::index
