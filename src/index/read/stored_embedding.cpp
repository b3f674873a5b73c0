#include "index/read/stored_embedding.h"

#include <fmt/core.h>

#include <cstring>
#include <type_traits>

#include "embed/subword/model.h"
#include "index/format/key_counts.h"

namespace classfinder::index {
namespace {

static_assert(std::is_trivially_copyable_v<ClassSummaryHeader> && sizeof(ClassSummaryHeader) % 4 == 0);
constexpr std::size_t kSummaryHeaderValues = sizeof(ClassSummaryHeader) / sizeof(ShortKey);

class StoredStatistics : public embed::Statistics {
 public:
  explicit StoredStatistics(const IndexFile& file) : file_(file) {}

  [[nodiscard]] std::uint64_t classes() const override { return file_.header().fitted_classes; }

  [[nodiscard]] std::uint32_t count(embed::Key key) const override {
    const auto key_at = [&](std::uint64_t slot) { return file_.at<embed::Key>(kKeys, slot); };
    return file_.at<std::uint32_t>(kKeyCounts, find_key(key, file_.count<embed::Key>(kKeys), key_at));
  }

 private:
  const IndexFile& file_;
};

}  // namespace

subword::ModelView stored_model(const IndexFile& file) {
  const auto& header = file.header();
  if (header.has_custom_embedder()) {
    throw Error(fmt::format(
        "the index {0} was built with the custom embedder \"{1}\", and holds no word vectors. Use it through the "
        "library with that embedder, or give it fastText's with `cf_mpi train --index {0}`",
        file.path(), header.embedder));
  }
  const auto dimensions = header.dimensions;
  const auto rows = file.count<float>(kWordMatrix) / dimensions;
  const auto words = file.items(kWords);
  if (words > rows) file.fail(kWordMatrix);
  const auto narrow = [](std::uint64_t value) { return static_cast<std::uint32_t>(value); };
  return {.shape = {.dimensions = narrow(dimensions),
                    .words = narrow(words),
                    .buckets = narrow(rows - words),
                    .min_ngram = narrow(header.min_ngram),
                    .max_ngram = narrow(header.max_ngram)},
          .word = [&file](std::size_t word) { return file.text(kWords, word); },
          .row = [&file, dimensions](
                     std::size_t row) { return file.values<float>(kWordMatrix, row * dimensions, dimensions); }};
}

std::shared_ptr<const Embedder> stored_embedder(const IndexFile& file, std::shared_ptr<const Embedder> custom) {
  if (!custom) return std::make_shared<subword::FastTextEmbedder>(stored_model(file));
  const auto& header = file.header();
  if (custom->name() != header.embedder || custom->dimensions() != header.dimensions) {
    throw Error(fmt::format(
        "the index {} was built with the embedder \"{}\" of {} dimensions, not with \"{}\" of {}. Build it with this "
        "embedder first",
        file.path(), header.embedder, header.dimensions, custom->name(), custom->dimensions()));
  }
  return custom;
}

std::unique_ptr<const embed::Statistics> stored_statistics(const IndexFile& file) {
  return std::make_unique<StoredStatistics>(file);
}

embed::Whitening stored_whitening(const IndexFile& file) {
  const auto dimensions = file.header().dimensions;
  const auto mean = file.values<float>(kWhiteningMean, 0, dimensions);
  const auto matrix = file.values<float>(kWhiteningMatrix, 0, dimensions * dimensions);
  return {.mean = {mean.begin(), mean.end()}, .matrix = {matrix.begin(), matrix.end()}};
}

ClassSummaryView stored_summary(const IndexFile& file, std::uint32_t row) {
  const auto values = file.item<ShortKey>(kSummaries, row);
  if (values.size() <= kSummaryHeaderValues) file.fail(kSummaries);
  ClassSummaryView summary;
  std::memcpy(static_cast<void*>(&summary.header), values.data(), sizeof summary.header);
  const auto words = values[kSummaryHeaderValues];
  const auto keys = values.subspan(kSummaryHeaderValues + 1);
  if (words > keys.size() || summary.header.kind > java::Kind::kAnnotation) file.fail(kSummaries);
  summary.words = keys.first(words);
  summary.methods = keys.subspan(words);
  return summary;
}

void append_summary(const ClassSummary& summary, std::string& bytes) {
  const auto& [header, words, methods] = summary;
  bytes += raw_bytes(std::span(&header, 1));
  bytes += raw_bytes(std::array{static_cast<ShortKey>(words.size())});
  bytes += raw_bytes(words);
  bytes += raw_bytes(methods);
}

}  // namespace classfinder::index
