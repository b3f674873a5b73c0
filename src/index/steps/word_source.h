// Decides where an index's word vectors come from.
#pragma once

#include <string>

#include "index/build.h"
#include "index/store/layout.h"

namespace classfinder::index {

/// Throws a `UsageError` for options that are out of range or contradict each other.
void validate(const WordOptions& options);

/// Where new word vectors would come from.
[[nodiscard]] Words new_words(const WordOptions& options);

/// The value of `Header::model` for them.
[[nodiscard]] std::string describe_model(const WordOptions& options);

/// Whether the options ask for other word vectors than an index has. Those that ask for nothing do not.
[[nodiscard]] bool asks_for_other_words(const WordOptions& options, const Header& header);

}  // namespace classfinder::index
