// The fastText library's view of a model: its arguments and its dictionary.
#pragma once

#include <fasttext/args.h>

#include <cstdint>
#include <memory>
#include <ostream>

#include "embed/subword/model.h"
#include "embed/subword/training_text.h"

namespace classfinder::subword {

inline constexpr std::int32_t kBinMagic = 793712314;
inline constexpr std::int32_t kBinVersion = 12;

/// For CBOW with negative sampling.
[[nodiscard]] std::shared_ptr<fasttext::Args> args_for(const ModelDimensions& shape);

/// Writes what `fasttext::Dictionary::load` reads. Loading is the only way to a dictionary with given counts and order,
/// and it avoids the 120 MB hash table of one that is filled word by word.
void write_dictionary(std::ostream& out, const Vocabulary& vocabulary);

/// Writes the bytes of a number, as fastText does.
template <class T>
void write_raw(std::ostream& out, const T& value) {
  out.write(reinterpret_cast<const char*>(&value), sizeof value);
}

}  // namespace classfinder::subword
