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

/// What format 2 adds.
inline std::string details_text(const index::Index& opened) {
  std::string text;
  for (index::Row row = 0; row < opened.size(); ++row) {
    const auto traits = opened.traits(row);
    const auto doc = opened.details(row).doc;
    const auto words = opened.doc_words(row);
    text += fmt::format("{} {} {} {} {} [{}] {} [{}] [{}] [{}]", traits.using_packages, traits.using_libraries,
                        java::describe(traits.visibility), traits.function.arity, doc.summary, fmt::join(doc.see, " "),
                        opened.doc_cosine(words, opened.doc_words(0)), fmt::join(opened.member_words(row), " "),
                        fmt::join(opened.returning(opened.name(row)), " "), fmt::join(opened.accepting("int"), " "));
    for (const auto& method : opened.member_details(row).methods) text += ' ' + method.expression;
    text += '\n';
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
