#include "index/steps/counting.h"

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>
#include <vector>

#include "base/text/strings.h"
#include "embed/words.h"

namespace classfinder::index {
namespace {

/// A row and its words, with spaces between.
using Sentences = std::vector<std::pair<std::uint32_t, std::string>>;

std::vector<KeyCount> unpack_counts(const std::vector<std::string>& messages) {
  std::vector<KeyCount> counts;
  for (const auto& message : messages) {
    if (message.empty()) continue;
    const auto start = counts.size();
    counts.resize(start + message.size() / sizeof(KeyCount));
    std::memcpy(static_cast<void*>(&counts[start]), message.data(), message.size());
  }
  return counts;
}

/// Each rank adds up one range of keys, so the many keys of a single class are never all in one place.
KeyCounts merge_counts(const Job& job, std::vector<KeyCounts> by_thread, std::uint64_t classes) {
  std::vector<std::string> outgoing(job.world.size());
  for (auto& counts : by_thread) {
    for (const auto& counted : std::exchange(counts, KeyCounts()).sorted(1)) {
      outgoing[((counted.key >> 32) * outgoing.size()) >> 32] += raw_bytes(std::span(&counted, 1));
    }
  }
  KeyCounts own;
  for (const auto& counted : unpack_counts(job.world.exchange(std::move(outgoing)))) own.add(counted);
  // The ranges follow each other, so keys enter the table in one order on any number of ranks.
  KeyCounts all(classes);
  for (const auto& counted : unpack_counts(job.world.all_gather(std::string(raw_bytes(own.sorted(2)))))) {
    all.add(counted);
  }
  return all;
}

/// In the order of rows, which mixes the projects.
void add_shuffled(std::vector<Sentences> by_thread, subword::TokenLists& lists) {
  Sentences all;
  for (auto& sentences : by_thread) std::move(sentences.begin(), sentences.end(), std::back_inserter(all));
  std::sort(all.begin(), all.end());
  for (const auto& [row, sentence] : all) {
    const auto words = split(sentence, ' ');
    lists.add(std::vector<std::string>(words.begin(), words.end()));
  }
}

}  // namespace

KeyCounts count_keys(const Job& job, const FactStore& facts, std::span<const Item> items, subword::TokenLists* lists) {
  std::vector<KeyCounts> counts(job.threads);
  job.world.run_or_fail_together([&] {
    const auto runs = own_runs(job, items);
    std::vector<Sentences> sentences(job.threads);
    for_each_run(job, "Counting words", runs, [&](std::size_t run, int thread) {
      facts.for_each(runs[run], [&](const Item& item, const java::Class& type) {
        for (const auto key : embed::counted_keys(type)) counts[thread].add({key, 1});
        if (lists != nullptr) sentences[thread].emplace_back(item.row, join(embed::class_words(type), " "));
      });
    });
    if (lists != nullptr) add_shuffled(std::move(sentences), *lists);
  });
  return merge_counts(job, std::move(counts), items.size());
}

}  // namespace classfinder::index
