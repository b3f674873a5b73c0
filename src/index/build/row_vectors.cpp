#include "index/build/row_vectors.h"

#include <cstring>
#include <memory>

#include "index/build/context.h"
#include "index/format/class_summary.h"
#include "index/read/stored_embedding.h"

namespace classfinder::index {
namespace {

constexpr std::string_view kVectorSpool = "vectors";

/// A cache that never forgot would come to hold every word of the corpus, once for each thread.
constexpr std::size_t kRunsOfOneCache = 256;

/// In a spool, this comes before a row's mean vector, weighted vector and summary.
struct SpooledRow {
  std::uint32_t row = 0;
  std::uint32_t bytes = 0;
};

void append_row(std::uint32_t row, const java::Class& type, const Embedding& embedding, embed::WordCache& words,
                std::string& bytes) {
  const auto start = bytes.size();
  bytes.append(sizeof(SpooledRow), '\0');
  const auto own_words = embed::class_words(type);
  const auto [mean, weighted] = embed::encode(type, own_words, words, embedding.statistics(), embedding.whitening());
  bytes += raw_bytes(mean);
  bytes += raw_bytes(weighted);
  append_summary(summary_of(type, own_words, embedding.statistics()), bytes);
  const SpooledRow head{row, static_cast<std::uint32_t>(bytes.size() - start - sizeof head)};
  std::memcpy(&bytes[start], &head, sizeof head);
}

struct SpooledRows {
  std::vector<FileMapping> spools;
  std::vector<std::string_view> by_row;  ///< Empty for a row that was no item.
};

std::shared_ptr<const SpooledRows> find_spooled_rows(const BuildContext& context, std::size_t rows) {
  auto found = std::make_shared<SpooledRows>();
  found->spools = Spool::map_all(context, kVectorSpool);
  found->by_row.resize(rows);
  for (const auto& spool : found->spools) {
    for (auto rest = spool.bytes(); rest.size() >= sizeof(SpooledRow);) {
      SpooledRow head;
      std::memcpy(static_cast<void*>(&head), rest.data(), sizeof head);
      found->by_row.at(head.row) = rest.substr(sizeof head, head.bytes);
      rest = rest.substr(sizeof head + head.bytes);
    }
  }
  return found;
}

}  // namespace

void embed_rows(const BuildContext& context, const ClassRecords& classes, std::span<const RowTask> items,
                const Embedding& embedding) {
  context.world.run_or_fail_together([&] {
    Spool spool(context, kVectorSpool);
    const embed::WordCache empty_cache(embedding.embedder());
    std::vector<embed::WordCache> words(context.threads, empty_cache);
    std::vector<std::size_t> runs_done(context.threads);
    const auto runs = own_runs(context, items);
    for_each_run(context, "Embedding", runs, [&](std::size_t run, int thread) {
      if (++runs_done[thread] % kRunsOfOneCache == 0) words[thread] = empty_cache;
      std::string bytes;
      classes.for_each(runs[run], [&](const RowTask& item, const java::Class& type) {
        append_row(item.row, type, embedding, words[thread], bytes);
      });
      spool.append(bytes);
    });
    spool.close();
  });
}

void describe_rows(const BuildContext& context, const IndexFile* previous, const std::vector<std::uint32_t>& old_rows,
                   IndexWriter& writer) {
  const auto rows = writer.header.classes;
  const auto vector_bytes = writer.header.dimensions * sizeof(std::int16_t);
  const auto spooled = find_spooled_rows(context, rows);
  for (const auto dataset : {kMeanVectors, kWeightedVectors}) {
    writer.set(dataset, rows, vector_bytes, [=, &old_rows](std::size_t row) {
      const auto fresh = spooled->by_row[row];
      if (!fresh.empty()) return fresh.substr(dataset == kMeanVectors ? 0 : vector_bytes, vector_bytes);
      return raw_bytes(previous->values<char>(dataset, old_rows[row] * vector_bytes, vector_bytes));
    });
  }
  writer.set_list(kSummaries, rows, [=, &old_rows](std::size_t row) {
    const auto fresh = spooled->by_row[row];
    if (!fresh.empty()) return fresh.substr(2 * vector_bytes);
    return raw_bytes(previous->item<ShortKey>(kSummaries, old_rows[row]));
  });
}

}  // namespace classfinder::index
