// Models in and out of fastText's own file formats. Nothing here is collective.
#pragma once

#include <string>

#include "embed/fasttext/model.h"

namespace classfinder::subword {

/// Writes `prefix.bin` and `prefix.vec`, each atomically; a prefix that ends in `.bin` or `.vec` loses that first.
/// They give every word its vector. A model holds no word counts or output matrix, so those are ones and zeros.
void export_model(const ModelView& model, const std::string& prefix);

/// Reads a `.bin` that fastText wrote, of any dimensions.
[[nodiscard]] Model import_model(const std::string& path);

}  // namespace classfinder::subword
