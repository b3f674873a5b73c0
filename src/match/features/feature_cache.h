// The words by which the members of one class are compared. Each is worked out when it is first needed, and then kept.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "classfinder/tokenizer.h"
#include "match/features/analyzed_class.h"
#include "match/features/method_names.h"
#include "match/features/word_table.h"

namespace classfinder::match {

/// How a set of words becomes a `TermVector`.
enum class TermWeighting : std::uint8_t { kTfIdf, kMeanEmbedding };

struct FeatureOptions {
  TermWeighting weighting = TermWeighting::kTfIdf;
  int inline_depth = 0;
  const Tokenizer* tokenizer = nullptr;  ///< Null to split every identifier into its words.
};

/// The names of the methods that use one field.
struct FieldUsage {
  TermVector readers;
  TermVector writers;
};

/// For one thread.
class FeatureCache {
 public:
  FeatureCache(const AnalyzedClass& type, WordTable& words, FeatureOptions options);

  [[nodiscard]] const AnalyzedClass& type() const { return type_; }

  [[nodiscard]] const FieldUsage& field_usage(FieldId id);
  [[nodiscard]] const TermVector& field_name(FieldId id);
  /// Makes a field go by another name in method bodies. Call it before `body`.
  void rename_field(FieldId id, std::string_view name) { fields_[id].name_in_bodies = name; }

  /// The words of the method, with its calls inlined.
  [[nodiscard]] const TermVector& body(MethodId id);
  [[nodiscard]] const MethodName& name(MethodId id);
  /// The other public methods that plainly do the same.
  [[nodiscard]] const std::vector<MethodId>& synonyms(MethodId id);

 private:
  struct CachedField {
    std::string_view name_in_bodies;
    std::optional<FieldUsage> usage;
    std::optional<TermVector> name;
  };
  struct CachedMethod {
    std::optional<TermVector> body;
    std::optional<MethodName> name;
    std::optional<std::vector<MethodId>> synonyms;
  };

  [[nodiscard]] TermVector vector_of(Words words);
  [[nodiscard]] Words words_of(const MethodIdentifiers& method);

  const AnalyzedClass& type_;
  WordTable& words_;
  FeatureOptions options_;
  std::optional<MethodNameSplitter> splitter_;
  std::vector<CachedField> fields_;
  std::vector<CachedMethod> methods_;
};

}  // namespace classfinder::match
