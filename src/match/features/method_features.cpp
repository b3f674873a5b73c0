#include "match/features/method_features.h"

#include "base/sets.h"

namespace classfinder::match {
namespace {

Words words_of(const MethodIdentifiers& method, const Context& context) {
  Words words;
  if (context.tokenizer != nullptr) {
    for (const auto& token : context.tokenizer->tokenize(method)) words.push_back(context.lexicon.word(token));
    return words;
  }
  words.reserve(2 * (1 + method.parameters.size() + method.locals.size() + method.fields.size() + method.calls.size()));
  append(words, context.lexicon.split(method.name));
  for (const auto* identifiers : {&method.parameters, &method.locals, &method.fields, &method.calls}) {
    for (const auto identifier : *identifiers) append(words, context.lexicon.split(identifier));
  }
  return words;
}

}  // namespace

MethodFeatureCache::MethodFeatureCache(const AnalyzedClass& profile, const Context& context,
                                       std::vector<std::string_view> field_names)
    : profile_(profile), context_(context), field_names_(std::move(field_names)), known_(profile.methods().size()) {
  field_names_.resize(profile.fields().size());
  for (FieldId id = 0; id < field_names_.size(); ++id) {
    if (field_names_[id].empty()) field_names_[id] = profile.declared_field(id).name;
  }
}

const TermVector& MethodFeatureCache::body(MethodId id) {
  auto& known = known_[id].body;
  if (known) return *known;
  std::vector<FieldId> fields;
  MethodIdentifiers identifiers{.name = profile_.declared(id).name};
  for (const auto part : profile_.inlined(id, context_.settings.inline_depth)) {
    const auto& method = profile_.declared(part);
    for (const auto& parameter : method.parameters) {
      if (!parameter.name.empty()) identifiers.parameters.push_back(parameter.name);
    }
    identifiers.locals.insert(identifiers.locals.end(), method.body.locals.begin(), method.body.locals.end());
    for (const auto& call : method.body.calls) {
      if (call.name != java::kConstructor) identifiers.calls.push_back(call.name);
    }
    const auto& direct = profile_.methods()[part];
    fields.insert(fields.end(), direct.reads.begin(), direct.reads.end());
    fields.insert(fields.end(), direct.writes.begin(), direct.writes.end());
  }
  sort_unique(fields);
  for (const auto field : fields) identifiers.fields.push_back(field_names_[field]);
  return known.emplace(context_.meaning(words_of(identifiers, context_)));
}

const MethodName& MethodFeatureCache::name(MethodId id) {
  if (!namer_) namer_.emplace(profile_, context_.lexicon);
  auto& known = known_[id].name;
  if (!known) known = (*namer_)(id);
  return *known;
}

const std::vector<MethodId>& MethodFeatureCache::synonyms(MethodId id) {
  auto& known = known_[id].synonyms;
  if (known) return *known;
  known.emplace();
  const auto& methods = profile_.methods();
  for (const auto other : profile_.api()) {
    if (other != id && methods[other].synonym_group == methods[id].synonym_group) known->push_back(other);
  }
  return *known;
}

}  // namespace classfinder::match
