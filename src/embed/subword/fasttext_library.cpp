#include "embed/subword/fasttext_library.h"

#include <fasttext/dictionary.h>

namespace classfinder::subword {

std::shared_ptr<fasttext::Args> args_for(const ModelDimensions& shape) {
  auto args = std::make_shared<fasttext::Args>();
  args->model = fasttext::model_name::cbow;
  args->loss = fasttext::loss_name::ns;
  args->dim = static_cast<int>(shape.dimensions);
  args->bucket = static_cast<int>(shape.buckets);
  // With n-grams but no buckets, fastText divides by zero.
  args->minn = shape.buckets > 0 ? static_cast<int>(shape.min_ngram) : 0;
  args->maxn = shape.buckets > 0 ? static_cast<int>(shape.max_ngram) : 0;
  return args;
}

void write_dictionary(std::ostream& out, const Vocabulary& vocabulary) {
  const auto words = static_cast<std::int32_t>(vocabulary.words.size());
  write_raw(out, words);            // Entries,
  write_raw(out, words);            // of which words
  write_raw(out, std::int32_t{0});  // and labels.
  write_raw(out, vocabulary.tokens);
  write_raw(out, std::int64_t{-1});  // Not pruned.
  for (std::int32_t word = 0; word < words; ++word) {
    out << vocabulary.words[word] << '\0';
    write_raw(out, vocabulary.counts[word]);
    write_raw(out, fasttext::entry_type::word);
  }
}

}  // namespace classfinder::subword
