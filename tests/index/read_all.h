// Calls every member of an index on every row.
#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "index/index.h"

namespace classfinder::test {

/// What the index says of its corpus, whatever its embedding.
inline std::string corpus_text(const index::Index& opened) {
  std::string text = fmt::format("{}\n", fmt::join(opened.archives(), " "));
  for (index::Row row = 0; row < opened.size(); ++row) {
    const auto name = opened.name(row);
    const auto type = opened.load(row);
    const auto origin = opened.origin(row);
    text += fmt::format("{} {} {} {} {} {} {} {} {}", name, opened.package(row), opened.order(row), origin.location,
                        origin.library.identity, opened.libraries()[opened.library(row)].project,
                        opened.class_file(row), opened.source_file(row), type.superclass.erased);
    for (const auto& method : type.methods) text += ' ' + java::signature(method);
    text += fmt::format(" [{}] [{}] [{}] [{}]\n", fmt::join(opened.supertypes(row), " "),
                        fmt::join(opened.named(name), " "),
                        fmt::join(opened.with_simple_name(java::simple_name(name)), " "),
                        fmt::join(opened.with_prefix(opened.package(row)), " "));
  }
  return text;
}

inline std::string embedding_text(const index::Index& opened) {
  std::vector<float> word(opened.embedder().dimensions());
  opened.embedder().embed("size", word);
  auto text = fmt::format("{} {} {} {}\n", fmt::join(word, " "), opened.statistics().idf(embed::word_key("size")),
                          fmt::join(opened.whitening().mean, " "), fmt::join(opened.whitening().matrix, " "));
  for (index::Row row = 0; row < opened.size(); ++row) {
    const auto summary = opened.summary(row);
    text += fmt::format("{} {} {} {} {}\n", fmt::join(opened.vectors(embed::Space::kMean, row, 1), " "),
                        fmt::join(opened.vectors(embed::Space::kWeighted, row, 1), " "), summary.header.fingerprint,
                        fmt::join(summary.words, " "), fmt::join(summary.methods, " "));
  }
  return text;
}

}  // namespace classfinder::test
