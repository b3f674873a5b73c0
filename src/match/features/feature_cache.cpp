#include "match/features/feature_cache.h"

#include <utility>

#include "base/sets.h"

namespace classfinder::match {

FeatureCache::FeatureCache(const AnalyzedClass& type, WordTable& words, FeatureOptions options)
    : type_(type), words_(words), options_(options), fields_(type.fields().size()), methods_(type.methods().size()) {
  for (FieldId id = 0; id < fields_.size(); ++id) fields_[id].name_in_bodies = type.declared_field(id).name;
}

const FieldUsage& FeatureCache::field_usage(FieldId id) {
  auto& cached = fields_[id].usage;
  if (cached) return *cached;
  const auto names = [&](const std::vector<MethodId>& methods) {
    Words words;
    for (const auto method : methods) append(words, words_.split(type_.declared(method).name));
    return vector_of(std::move(words));
  };
  return cached.emplace(FieldUsage{names(type_.fields()[id].readers), names(type_.fields()[id].writers)});
}

const TermVector& FeatureCache::field_name(FieldId id) {
  auto& cached = fields_[id].name;
  return cached ? *cached : cached.emplace(vector_of(words_.split(type_.declared_field(id).name)));
}

const TermVector& FeatureCache::body(MethodId id) {
  auto& cached = methods_[id].body;
  if (cached) return *cached;
  std::vector<FieldId> fields;
  MethodIdentifiers identifiers{.name = type_.declared(id).name};
  for (const auto part : type_.inlined(id, options_.inline_depth)) {
    const auto& method = type_.declared(part);
    for (const auto& parameter : method.parameters) {
      if (!parameter.name.empty()) identifiers.parameters.push_back(parameter.name);
    }
    identifiers.locals.insert(identifiers.locals.end(), method.body.locals.begin(), method.body.locals.end());
    for (const auto& call : method.body.calls) {
      if (call.name != java::kConstructor) identifiers.calls.push_back(call.name);
    }
    const auto& direct = type_.methods()[part];
    fields.insert(fields.end(), direct.reads.begin(), direct.reads.end());
    fields.insert(fields.end(), direct.writes.begin(), direct.writes.end());
  }
  sort_unique(fields);
  for (const auto field : fields) identifiers.fields.push_back(fields_[field].name_in_bodies);
  return cached.emplace(vector_of(words_of(identifiers)));
}

const MethodName& FeatureCache::name(MethodId id) {
  auto& cached = methods_[id].name;
  if (cached) return *cached;
  const auto& split = splitter_ ? *splitter_ : splitter_.emplace(type_, words_);
  return cached.emplace(split(id));
}

const std::vector<MethodId>& FeatureCache::synonyms(MethodId id) {
  auto& cached = methods_[id].synonyms;
  if (cached) return *cached;
  auto& found = cached.emplace();
  const auto& methods = type_.methods();
  for (const auto other : type_.api()) {
    if (other != id && methods[other].synonym_group == methods[id].synonym_group) found.push_back(other);
  }
  return found;
}

TermVector FeatureCache::vector_of(Words words) {
  return options_.weighting == TermWeighting::kMeanEmbedding ? words_.mean_embedding(std::move(words))
                                                             : WordTable::tf_idf(std::move(words));
}

Words FeatureCache::words_of(const MethodIdentifiers& method) {
  Words words;
  if (options_.tokenizer != nullptr) {
    for (const auto& token : options_.tokenizer->tokenize(method)) words.push_back(words_.word(token));
    return words;
  }
  words.reserve(2 * (1 + method.parameters.size() + method.locals.size() + method.fields.size() + method.calls.size()));
  append(words, words_.split(method.name));
  for (const auto* identifiers : {&method.parameters, &method.locals, &method.fields, &method.calls}) {
    for (const auto identifier : *identifiers) append(words, words_.split(identifier));
  }
  return words;
}

}  // namespace classfinder::match
