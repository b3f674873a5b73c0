#include "embed/subword/files.h"

#include <fasttext/dictionary.h>
#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <numeric>
#include <ostream>

#include "base/file.h"
#include "classfinder/error.h"
#include "embed/subword/fasttext_library.h"
#include "embed/subword/model.h"

namespace classfinder::subword {
namespace {

void write_matrix(std::ostream& out, std::size_t rows, std::size_t columns,
                  const std::function<std::span<const float>(std::size_t)>& row) {
  write_raw(out, false);  // Not quantized.
  write_raw(out, static_cast<std::int64_t>(rows));
  write_raw(out, static_cast<std::int64_t>(columns));
  for (std::size_t i = 0; i < rows && out; ++i) {
    const auto values = row(i);
    out.write(reinterpret_cast<const char*>(values.data()), static_cast<std::streamsize>(values.size_bytes()));
  }
}

/// As `FastText::saveModel` does, which would need a copy of the whole model and does not notice a full disk.
void write_bin(std::ostream& out, const ModelView& model) {
  const ModelDimensions& shape = model.shape;
  Vocabulary vocabulary{.counts = std::vector<std::int64_t>(shape.words, 1), .tokens = shape.words};
  for (std::size_t word = 0; word < shape.words; ++word) vocabulary.words.emplace_back(model.word(word));
  write_raw(out, kBinMagic);
  write_raw(out, kBinVersion);
  args_for(shape)->save(out);
  write_dictionary(out, vocabulary);
  write_matrix(out, shape.rows(), shape.dimensions, model.row);
  const std::vector<float> zeros(shape.dimensions);
  write_matrix(out, shape.words, shape.dimensions, [&](std::size_t) { return std::span(zeros); });
}

void write_vec(std::ostream& out, const ModelView& model) {
  const FastTextEmbedder embedder(model);
  std::vector<float> vector(model.shape.dimensions);
  out << fmt::format("{} {}\n", model.shape.words, model.shape.dimensions);
  for (std::size_t word = 0; word < model.shape.words && out; ++word) {
    embedder.embed(model.word(word), vector);
    out << fmt::format("{} {:.5g}\n", model.word(word), fmt::join(vector, " "));
  }
}

}  // namespace

void export_model(const ModelView& model, const std::string& path) {
  if (model.shape.words == 0) {
    throw Error("the model has no words, and fastText cannot load such a file; train on more classes first");
  }
  const auto write = path.ends_with(".vec") ? write_vec : write_bin;
  replace_large_file(path, [&](std::ostream& out) { write(out, model); });
}

namespace {

constexpr std::string_view kCutOrDamaged = "it is cut short or damaged; copy or download it again";
constexpr std::string_view kQuantized = "it is quantized; give the .bin file that it was made from";

class BinReader {
 public:
  explicit BinReader(const std::string& path) : path_(path), in_(path, std::ios::binary) {
    std::error_code error;
    size_ = std::filesystem::file_size(path, error);
    require(!error, error.message() + "; check the path");
    require(in_.is_open(), "it cannot be opened; check its permissions");
  }

  Model read() {
    read_arguments();
    std::vector<std::string> words = read_words();
    require(!number<std::uint8_t>(), kQuantized);
    require(matrix_rows() == std::size_t{model_.shape.words} + stored_buckets_, kCutOrDamaged);
    read_input_matrix(std::move(words));
    // The output matrix is not needed, but a file without the whole of it was not copied whole.
    number<std::uint8_t>();
    matrix_rows();
    return std::move(model_);
  }

 private:
  void require(bool holds, std::string_view otherwise) const {
    if (!holds) throw Error(fmt::format("cannot import the fastText model {}: {}", path_, otherwise));
  }

  std::uint64_t bytes_left() { return size_ - static_cast<std::uint64_t>(in_.tellg()); }

  template <class T>
  T number() {
    T value{};
    require(static_cast<bool>(in_.read(reinterpret_cast<char*>(&value), sizeof value)), kCutOrDamaged);
    return value;
  }

  void read_arguments() {
    require(size_ >= sizeof kBinMagic && number<std::int32_t>() == kBinMagic,
            "it is not in fastText's binary format; give the .bin file, unpacked, and not the .vec");
    const auto version = number<std::int32_t>();
    require(
        version <= kBinVersion,
        fmt::format("it has format {}, and {} is the newest known; save it with fastText 0.9", version, kBinVersion));
    fasttext::Args args;
    args.load(in_);
    require(in_ && args.dim > 0 && args.bucket >= 0 && args.minn >= 0 && args.maxn >= 0, kCutOrDamaged);
    // Classifiers of format 11 name a range of n-grams, but were trained without.
    if (version == 11 && args.model == fasttext::model_name::sup) args.maxn = 0;
    stored_buckets_ = args.bucket;
    // Without character n-grams, any buckets hold word n-grams, which a single word does not have.
    model_.shape = {.dimensions = static_cast<std::uint32_t>(args.dim),
                    .buckets = args.maxn > 0 ? stored_buckets_ : 0,
                    .min_ngram = static_cast<std::uint32_t>(args.minn),
                    .max_ngram = static_cast<std::uint32_t>(args.maxn)};
  }

  std::vector<std::string> read_words() {
    const auto entries = number<std::uint32_t>();
    model_.shape.words = number<std::uint32_t>();
    number<std::int32_t>();  // Labels, which follow the words.
    number<std::int64_t>();  // Tokens.
    require(number<std::int64_t>() < 0, kQuantized);
    require(model_.shape.words <= entries, kCutOrDamaged);
    require(model_.shape.words > 0, "it has no words; train it on more text");
    std::vector<std::string> words;
    for (std::uint32_t entry = 0; entry < entries; ++entry) {
      std::getline(in_, words.emplace_back(), '\0');
      number<std::int64_t>();  // Its count.
      number<fasttext::entry_type>();
    }
    words.resize(model_.shape.words);
    return words;
  }

  /// Reads a matrix's shape, and checks that its values are there.
  std::uint64_t matrix_rows() {
    const auto rows = number<std::uint64_t>();
    const auto columns = number<std::uint64_t>();
    require(columns == model_.shape.dimensions && rows <= bytes_left() / sizeof(float) / columns, kCutOrDamaged);
    return rows;
  }

  void read_rows(std::size_t first, std::size_t count) {
    const std::size_t width = model_.shape.dimensions;
    const auto values = std::span(model_.matrix).subspan(first * width, count * width);
    in_.read(reinterpret_cast<char*>(values.data()), static_cast<std::streamsize>(values.size_bytes()));
    require(in_ && std::all_of(values.begin(), values.end(), [](float value) { return std::isfinite(value); }),
            kCutOrDamaged);
  }

  /// fastText has the words by count; a `Model` has them sorted.
  void read_input_matrix(std::vector<std::string> words) {
    const ModelDimensions& shape = model_.shape;
    std::vector<std::uint32_t> order(shape.words);
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) { return words[a] < words[b]; });
    std::vector<std::uint32_t> indexes(shape.words);
    for (std::uint32_t position = 0; position < shape.words; ++position) {
      indexes[order[position]] = position;
      model_.words.push_back(std::move(words[order[position]]));
    }
    model_.matrix.resize(shape.rows() * shape.dimensions);
    for (const std::uint32_t position : indexes) read_rows(position, 1);
    read_rows(shape.words, shape.buckets);
    const std::size_t unused = std::size_t{stored_buckets_ - shape.buckets} * shape.dimensions * sizeof(float);
    in_.seekg(static_cast<std::streamoff>(unused), std::ios::cur);
  }

  std::string path_;
  std::ifstream in_;
  std::uint64_t size_ = 0;
  std::uint32_t stored_buckets_ = 0;
  Model model_;
};

}  // namespace

Model import_model(const std::string& path) { return BinReader(path).read(); }

}  // namespace classfinder::subword
