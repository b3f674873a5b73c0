#include "index/steps/row_vectors.h"

#include <cstring>
#include <memory>

#include "embed/sketch.h"
#include "index/steps/spool.h"
#include "index/store/stored_embedding.h"

namespace classfinder::index {
namespace {

constexpr std::string_view kVectorSpool = "vectors";

/// A cache that never forgot would come to hold every word of the corpus, once for each thread.
constexpr std::size_t kRunsOfOneCache = 256;

/// In a spool, this comes before a row's mean vector, weighted vector and sketch.
struct SpooledRow {
  std::uint32_t row = 0;
  std::uint32_t bytes = 0;
};

void append_row(std::uint32_t row, const java::Class& type, const Embedding& embedding, embed::WordCache& words,
                std::string& bytes) {
  const auto start = bytes.size();
  bytes.append(sizeof(SpooledRow), '\0');
  const auto [mean, weighted, sketch] = embed::encode(type, words, embedding.statistics(), embedding.whitening());
  bytes += raw_bytes(mean);
  bytes += raw_bytes(weighted);
  append_sketch(sketch, bytes);
  const SpooledRow head{row, static_cast<std::uint32_t>(bytes.size() - start - sizeof head)};
  std::memcpy(&bytes[start], &head, sizeof head);
}

struct SpooledRows {
  std::vector<Mapping> spools;
  std::vector<std::string_view> by_row;  ///< Empty for a row that was no item.
};

std::shared_ptr<const SpooledRows> find_spooled_rows(const Job& job, std::size_t rows) {
  auto found = std::make_shared<SpooledRows>();
  found->spools = Spool::map_all(job, kVectorSpool);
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

void embed_rows(const Job& job, const FactStore& facts, std::span<const Item> items, const Embedding& embedding) {
  job.world.run_or_fail_together([&] {
    Spool spool(job, kVectorSpool);
    const embed::WordCache empty_cache(embedding.embedder());
    std::vector<embed::WordCache> words(job.threads, empty_cache);
    std::vector<std::size_t> runs_done(job.threads);
    const auto runs = own_runs(job, items);
    for_each_run(job, "Embedding", runs, [&](std::size_t run, int thread) {
      if (++runs_done[thread] % kRunsOfOneCache == 0) words[thread] = empty_cache;
      std::string bytes;
      facts.for_each(runs[run], [&](const Item& item, const java::Class& type) {
        append_row(item.row, type, embedding, words[thread], bytes);
      });
      spool.append(bytes);
    });
    spool.close();
  });
}

void describe_rows(const Job& job, const IndexFile* previous, const std::vector<std::uint32_t>& old_rows,
                   Contents& contents) {
  const auto rows = contents.header.classes;
  const auto vector_bytes = contents.header.dimensions * sizeof(std::int16_t);
  const auto spooled = find_spooled_rows(job, rows);
  for (const auto dataset : {kMeanVectors, kWeightedVectors}) {
    contents.set(dataset, rows, vector_bytes, [=, &old_rows](std::size_t row) {
      const auto fresh = spooled->by_row[row];
      if (!fresh.empty()) return fresh.substr(dataset == kMeanVectors ? 0 : vector_bytes, vector_bytes);
      return raw_bytes(previous->values<char>(dataset, old_rows[row] * vector_bytes, vector_bytes));
    });
  }
  contents.set_list(kSketches, rows, [=, &old_rows](std::size_t row) {
    const auto fresh = spooled->by_row[row];
    if (!fresh.empty()) return fresh.substr(2 * vector_bytes);
    return raw_bytes(previous->item<embed::ShortKey>(kSketches, old_rows[row]));
  });
}

}  // namespace classfinder::index
