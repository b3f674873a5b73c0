#include <fmt/format.h>

#include <ostream>

#include "base/replace_file.h"
#include "classfinder/error.h"
#include "embed/subword/embedder.h"
#include "embed/subword/files.h"
#include "embed/subword/library.h"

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
  const Shape& shape = model.shape;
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

}  // namespace classfinder::subword
