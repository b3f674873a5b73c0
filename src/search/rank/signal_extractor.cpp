#include "search/rank/signal_extractor.h"

#include <algorithm>

#include "base/sets.h"
#include "base/text/strings.h"
#include "embed/words.h"
#include "search/class_store.h"
#include "search/rank/naming.h"
#include "search/retrieve/candidate_expansion.h"

namespace classfinder::search {
namespace {

/// A class that replaces fewer than one method in so many is no replacement, however alike its name and words are.
constexpr int kMethodsPerUsefulOne = 5;

float flag(bool holds) { return holds ? 1 : 0; }

bool is_accessible(const embed::SketchHeader& type) { return is(type, java::kPublic) && !is(type, java::kHidden); }

bool has_other_form(const embed::SketchHeader& query, const embed::SketchHeader& candidate) {
  const auto kind = [](java::Kind of) { return of == java::Kind::kRecord ? java::Kind::kClass : of; };
  return kind(query.kind) != kind(candidate.kind) || query.creatable > candidate.creatable ||
         (is(candidate, java::kAbstract) && !is(query, java::kAbstract));
}

}  // namespace

ClassSummary::ClassSummary(const index::Index& index, index::Row row)
    : name(index.name(row)),
      package(index.package(row)),
      project(index.libraries()[index.library(row)].project),
      sketch(index.sketch(row)),
      methods(sketch.methods.begin(), sketch.methods.end()) {
  std::vector<embed::ShortKey> merged;
  for (const auto ancestor : hierarchy_of(index, row)) {
    if (ancestor == row) continue;
    supertypes.push_back(index.name(ancestor));
    const auto own = index.sketch(ancestor).methods;
    merged.resize(methods.size() + own.size());
    merged.erase(std::set_union(methods.begin(), methods.end(), own.begin(), own.end(), merged.begin()), merged.end());
    methods.swap(merged);
  }
}

ClassSummary::ClassSummary(const index::Index& index, const ResolvedClass& subject, embed::SketchView sketch)
    : name(subject.type->name), package(subject.type->package), sketch(sketch) {
  if (subject.row) project = index.libraries()[index.library(*subject.row)].project;
  for (const auto row : hierarchy_of(index, subject)) {
    if (row != subject.row) supertypes.push_back(index.name(row));
  }
}

RankingSignalExtractor::RankingSignalExtractor(const index::Index& index, const ResolvedClass& query, int methods,
                                               const Settings& settings)
    : methods_(methods),
      firm_advice_(recommends(query.type->deprecation)),
      sketch_(embed::sketch_of(*query.type, index.statistics())),
      query_(index, query, sketch_.view()),
      word_weights_(sketch_.words.size()) {
  if (settings.hints) recommended_ = recommended_classes(*query.type);
  for (const auto& word : embed::class_words(*query.type)) {
    const auto key = embed::word_key(word);
    const auto place = std::lower_bound(sketch_.words.begin(), sketch_.words.end(), static_cast<embed::ShortKey>(key));
    const float rarity = index.statistics().rarity(key);
    word_weights_[place - sketch_.words.begin()] = rarity * rarity;
  }
}

RankingSignals RankingSignalExtractor::operator()(const ClassSummary& candidate, double cosine,
                                                  const RequiredMethods::Coverage& tally) const {
  const auto& ours = query_.sketch.header;
  const auto& theirs = candidate.sketch.header;
  const auto our_name = java::local_name(query_.name, query_.package);
  const auto their_name = java::local_name(candidate.name, candidate.package);
  const bool namesake = our_name.size() == their_name.size() && lower(our_name) == lower(their_name);
  // A class that moves often leaves its code behind for a while, and extends it from the new place.
  const bool moving = namesake && is(ours, java::kDeprecated);
  RankingSignals signals{.coverage = tally.coverage,
                         .platform = is_platform(candidate.package) ? tally.coverage : 0,
                         .state = tally.state,
                         .embedding = static_cast<float>(cosine),
                         .vocabulary = vocabulary(candidate.sketch),
                         .namesake = flag(namesake),
                         .useless = flag(tally.mapped * kMethodsPerUsefulOne < methods_),
                         .deprecated = flag(is(theirs, java::kDeprecated)),
                         .inaccessible = flag(!is_accessible(theirs) && is_accessible(ours)),
                         .internal = flag(is_internal(candidate.package) && !is_internal(query_.package)),
                         .form = flag(has_other_form(ours, theirs)),
                         .subclass = flag(!moving && contains(candidate.supertypes, query_.name)),
                         .copy = flag(is_copy(candidate))};
  if (is(ours, java::kDeprecated)) {
    signals.family_name = is_family(candidate) ? spelling_overlap(our_name, their_name) : 0;
    signals.package = package_overlap(query_.package, candidate.package);
  }
  const auto named = std::find(recommended_.begin(), recommended_.end(), candidate.name);
  // A successor may be a redesign, or deprecated in its turn; but not both, and then the note must clearly mean it.
  const bool credible = flag(methods_ > 0 && tally.mapped == 0) + signals.deprecated <= flag(firm_advice_);
  if (named != recommended_.end() && credible) signals.hint = 1 / static_cast<float>(named - recommended_.begin() + 1);
  return signals;
}

float RankingSignalExtractor::vocabulary(const embed::SketchView& candidate) const {
  float dot = 0;
  for_each_common(sketch_.words, candidate.words, [&](std::size_t i, std::size_t) { dot += word_weights_[i]; });
  const float norms = sketch_.header.word_norm * candidate.header.word_norm;
  return norms > 0 ? dot / norms : 0;
}

/// A project may come as several jars, and a file has none, so a long common package counts too.
bool RankingSignalExtractor::is_family(const ClassSummary& candidate) const {
  constexpr std::size_t kSegmentsOfAProject = 3;
  return candidate.project == query_.project ||
         common_segments(query_.package, candidate.package) >= kSegmentsOfAProject;
}

/// A copy of a deprecated class that is not deprecated itself is where the class has moved to.
bool RankingSignalExtractor::is_copy(const ClassSummary& candidate) const {
  if (java::simple_name(candidate.name) != java::simple_name(query_.name)) return false;
  if (!query_.package.empty() && candidate.name.ends_with('.' + std::string(query_.name))) return true;
  if (is_shaded(candidate.package) && !is_shaded(query_.package)) return true;
  const bool moved = is(query_.sketch.header, java::kDeprecated) && !is(candidate.sketch.header, java::kDeprecated);
  return !moved && candidate.sketch.header.fingerprint == query_.sketch.header.fingerprint;
}

}  // namespace classfinder::search
