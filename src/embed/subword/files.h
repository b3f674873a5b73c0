// Models in and out of fastText's own file formats. Nothing here is collective.
#pragma once

#include <string>

#include "embed/subword/model.h"

namespace classfinder::subword {

/// Writes a `.vec` if the path ends so, and otherwise a `.bin`, atomically.
/// Either gives every word its vector. A model holds no word counts or output matrix, so those are ones and zeros.
void export_model(const ModelView& model, const std::string& path);

/// Reads a `.bin` that fastText wrote, of any dimensions.
[[nodiscard]] Model import_model(const std::string& path);

}  // namespace classfinder::subword
