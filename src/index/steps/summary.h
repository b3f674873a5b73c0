// The parts of a `Summary` that building and retraining share.
#pragma once

#include <string>
#include <vector>

#include "index/build.h"
#include "index/store/index_file.h"
#include "index/store/records.h"

namespace classfinder::index {

/// The commonest reason first.
[[nodiscard]] std::vector<SkipCount> count_skipped(const std::vector<SkipRecord>& skipped);

/// Sets what the index itself can tell.
void summarize(const IndexFile& file, Summary& summary);

template <class Io>
void fields(Io& io, Ref<Io, SkipCount> count) {
  auto& [reason, files, example] = count;
  io(reason, files, example);
}

template <class Io>
void fields(Io& io, Ref<Io, Summary> summary) {
  auto& [written, updated, read, kept, dropped, classes, classes_read, merged, skipped, words, unseen, due, bytes] =
      summary;
  io(written, updated, read, kept, dropped, classes, classes_read, merged, skipped, unseen, due, bytes);
  io.choice(words, Words::kCustom);
}

}  // namespace classfinder::index
