#include "search/appraiser.h"

#include <algorithm>

#include "base/sets.h"
#include "base/text.h"
#include "embed/words.h"
#include "search/class_store.h"
#include "search/relatives.h"

namespace classfinder::search {
namespace {

float flag(bool holds) { return holds ? 1 : 0; }

template <class Set>
float count_common(const Set& a, const Set& b) {
  float common = 0;
  for_each_common(a, b, [&](std::size_t, std::size_t) { ++common; });
  return common;
}

float ratio(float part, std::size_t whole) { return whole == 0 ? 0 : part / static_cast<float>(whole); }

float shared_package(std::string_view a, std::string_view b) {
  const auto one = split(a, '.');
  const auto other = split(b, '.');
  const auto common = std::mismatch(one.begin(), one.end(), other.begin(), other.end()).first - one.begin();
  return ratio(2 * static_cast<float>(common), one.size() + other.size());
}

bool has_segment(std::string_view package, std::initializer_list<std::string_view> segments) {
  const auto parts = split(package, '.');
  return std::find_first_of(parts.begin(), parts.end(), segments.begin(), segments.end()) != parts.end();
}

bool is_shaded(std::string_view package) {
  return has_segment(package, {"shaded", "shade", "shadow", "repackaged", "thirdparty", "relocated", "jarjar"});
}

bool is_internal(std::string_view package) {
  return package.starts_with("sun.") || has_segment(package, {"internal"}) || is_shaded(package);
}

bool is_accessible(const Outline& type) {
  return is(type.sketch.header, java::kPublic) && !is(type.sketch.header, java::kHidden);
}

match::Meaning name_of(const Outline& type, match::Lexicon& lexicon) {
  return match::Lexicon::weighted(lexicon.split(java::local_name(type.name, type.package)));
}

}  // namespace

Outline::Outline(const index::Index& index, index::Row row)
    : name(index.name(row)),
      package(index.package(row)),
      project(index.libraries()[index.library(row)].project),
      sketch(index.sketch(row)) {
  for (const auto ancestor : lineage_of(index, row)) {
    if (ancestor != row) supertypes.push_back(index.name(ancestor));
    const auto own = index.sketch(ancestor).methods;
    methods.insert(methods.end(), own.begin(), own.end());
  }
  sort_unique(supertypes);
  sort_unique(methods);
}

Outline::Outline(const index::Index& index, const Subject& subject, const java::Members& members,
                 embed::SketchView sketch)
    : name(subject.type->name), package(subject.type->package), sketch(sketch) {
  if (subject.row) project = index.libraries()[index.library(*subject.row)].project;
  for (const auto row : lineage_of(index, subject)) {
    if (row != subject.row) supertypes.push_back(index.name(row));
  }
  for (const auto& method : members.methods) {
    if (method.is_api() && !method.declared->is_constructor()) {
      methods.push_back(static_cast<embed::ShortKey>(embed::method_key(method.declared->name)));
    }
  }
  sort_unique(supertypes);
  sort_unique(methods);
}

Appraiser::Appraiser(const index::Index& index, const Subject& query, const java::Members& members,
                     const Demand& demand, const Settings& settings)
    : demand_(demand),
      sketch_(embed::sketch_of(*query.type, index.statistics())),
      query_(index, query, members, sketch_.view()),
      word_weights_(sketch_.words.size()),
      used_(used_classes(*query.type)) {
  if (settings.hints) recommended_ = recommended_classes(*query.type);
  for (const auto& word : embed::class_words(*query.type)) {
    const auto key = embed::word_key(word);
    const auto place = std::lower_bound(sketch_.words.begin(), sketch_.words.end(), static_cast<embed::ShortKey>(key));
    const float rarity = index.statistics().rarity(key);
    word_weights_[place - sketch_.words.begin()] = rarity * rarity;
  }
}

RankingSignals Appraiser::operator()(const Outline& candidate, double cosine, match::Lexicon& lexicon) const {
  const auto& header = candidate.sketch.header;
  const float shared_supertypes = count_common(query_.supertypes, candidate.supertypes);
  RankingSignals signals{
      .api = demand_.share_named(candidate.methods),
      .focus = ratio(count_common(query_.methods, candidate.methods), candidate.methods.size()),
      .embedding = static_cast<float>(cosine),
      .vocabulary = vocabulary(candidate.sketch),
      .class_name = match::cosine(name_of(query_, lexicon), name_of(candidate, lexicon)),
      .namesake =
          flag(java::local_name(query_.name, query_.package) == java::local_name(candidate.name, candidate.package)),
      .supertypes = ratio(2 * shared_supertypes, query_.supertypes.size() + candidate.supertypes.size()),
      .deprecated = flag(is(header, java::kDeprecated)),
      .inaccessible = flag(!is_accessible(candidate) && is_accessible(query_)),
      .internal = flag(is_internal(candidate.package) && !is_internal(query_.package)),
      .uncreatable = flag(query_.sketch.header.creatable > header.creatable),
      .subclass = flag(std::binary_search(candidate.supertypes.begin(), candidate.supertypes.end(), query_.name)),
      .copy = flag(is_copy(candidate))};
  if (is(query_.sketch.header, java::kDeprecated)) {
    signals.project = flag(candidate.project == query_.project);
    signals.package = shared_package(query_.package, candidate.package);
    signals.used = flag(std::binary_search(used_.begin(), used_.end(), candidate.name));
  }
  if (const auto named = std::find(recommended_.begin(), recommended_.end(), candidate.name);
      named != recommended_.end()) {
    signals.hint = ratio(static_cast<float>(recommended_.end() - named), recommended_.size());
  }
  signals.x1 = flag(header.kind != query_.sketch.header.kind);
  signals.x2 = flag(is(header, java::kAbstract) && !is(query_.sketch.header, java::kAbstract));
  signals.x3 = flag(std::binary_search(query_.supertypes.begin(), query_.supertypes.end(), candidate.name));
  signals.x4 = flag(candidate.name.starts_with(std::string(query_.name) + '.') ||
                    query_.name.starts_with(std::string(candidate.name) + '.'));
  signals.x5 = flag((java::local_name(query_.name, query_.package) == java::simple_name(query_.name)) !=
                    (java::local_name(candidate.name, candidate.package) == java::simple_name(candidate.name)));
  signals.x6 = ratio(count_common(query_.sketch.methods, std::span<const embed::ShortKey>(candidate.methods)),
                     query_.sketch.methods.size());
  signals.x7 = ratio(count_common(query_.sketch.words, candidate.sketch.words), query_.sketch.words.size());
  signals.x8 = flag(lexicon.split(query_.name).back() == lexicon.split(candidate.name).back());
  return signals;
}

float Appraiser::vocabulary(const embed::SketchView& candidate) const {
  float dot = 0;
  for_each_common(sketch_.words, candidate.words, [&](std::size_t i, std::size_t) { dot += word_weights_[i]; });
  const float norms = sketch_.header.word_norm * candidate.header.word_norm;
  return norms > 0 ? dot / norms : 0;
}

/// A copy of a deprecated class that is not deprecated itself is where the class has moved to.
bool Appraiser::is_copy(const Outline& candidate) const {
  if (java::simple_name(candidate.name) != java::simple_name(query_.name)) return false;
  if (!query_.package.empty() && candidate.name.ends_with('.' + std::string(query_.name))) return true;
  if (is_shaded(candidate.package) && !is_shaded(query_.package)) return true;
  const bool moved = is(query_.sketch.header, java::kDeprecated) && !is(candidate.sketch.header, java::kDeprecated);
  return !moved && candidate.sketch.header.fingerprint == query_.sketch.header.fingerprint;
}

}  // namespace classfinder::search
