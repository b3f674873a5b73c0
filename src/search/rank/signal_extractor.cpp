#include "search/rank/signal_extractor.h"

#include <algorithm>

#include "base/sets.h"
#include "base/text/strings.h"
#include "embed/words.h"
#include "search/class_store.h"
#include "search/query/settings.h"
#include "search/rank/naming.h"
#include "search/retrieve/candidate_expansion.h"

namespace classfinder::search {
namespace {

/// A class that replaces fewer than one method in so many is no replacement, however alike its name and words are.
constexpr int kMethodsPerUsefulOne = 5;

float flag(bool holds) { return holds ? 1 : 0; }

bool is_accessible(const index::ClassSummaryHeader& type) {
  return is(type, java::kPublic) && !is(type, java::kHidden);
}

bool has_other_form(const index::ClassSummaryHeader& query, const index::ClassSummaryHeader& candidate) {
  const auto kind = [](java::Kind of) { return of == java::Kind::kRecord ? java::Kind::kClass : of; };
  return kind(query.kind) != kind(candidate.kind) || query.creatable > candidate.creatable ||
         (is(candidate, java::kAbstract) && !is(query, java::kAbstract));
}

}  // namespace

ClassOverview::ClassOverview(const index::Index& index, index::Row row)
    : name(index.name(row)),
      package(index.package(row)),
      project(index.libraries()[index.library(row)].project),
      sketch(index.summary(row)),
      methods(sketch.methods.begin(), sketch.methods.end()) {
  std::vector<index::ShortKey> merged;
  for (const auto ancestor : hierarchy_of(index, row)) {
    if (ancestor == row) continue;
    supertypes.push_back(index.name(ancestor));
    const auto own = index.summary(ancestor).methods;
    merged.resize(methods.size() + own.size());
    merged.erase(std::set_union(methods.begin(), methods.end(), own.begin(), own.end(), merged.begin()), merged.end());
    methods.swap(merged);
  }
}

ClassOverview::ClassOverview(const index::Index& index, const ResolvedClass& resolved, index::ClassSummaryView sketch)
    : name(resolved.type->name), package(resolved.type->package), sketch(sketch) {
  if (resolved.row) project = index.libraries()[index.library(*resolved.row)].project;
  for (const auto row : hierarchy_of(index, resolved)) {
    if (row != resolved.row) supertypes.push_back(index.name(row));
  }
}

RankingSignalExtractor::RankingSignalExtractor(const index::Index& index, const ResolvedClass& query, int methods,
                                               const Settings& settings)
    : methods_(methods),
      note_recommends_(recommends(query.type->deprecation)),
      sketch_(index::summary_of(*query.type, index.statistics())),
      query_(index, query, sketch_.view()),
      word_weights_(sketch_.words.size()) {
  if (follows_hints(settings)) recommended_ = recommended_classes(*query.type);
  for (const auto& word : embed::class_words(*query.type)) {
    const auto key = embed::word_key(word);
    const auto found = std::lower_bound(sketch_.words.begin(), sketch_.words.end(), static_cast<index::ShortKey>(key));
    const float idf = index.statistics().idf(key);
    word_weights_[found - sketch_.words.begin()] = idf * idf;
  }
}

RankingSignals RankingSignalExtractor::operator()(const ClassOverview& candidate, double cosine,
                                                  const Coverage& coverage) const {
  const auto& ours = query_.sketch.header;
  const auto& theirs = candidate.sketch.header;
  const auto our_name = java::local_name(query_.name, query_.package);
  const auto their_name = java::local_name(candidate.name, candidate.package);
  const bool same_name = our_name.size() == their_name.size() && lower(our_name) == lower(their_name);
  // A class that moves often leaves its code behind for a while, and extends it from the new place.
  const bool moving = same_name && is(ours, java::kDeprecated);
  RankingSignals signals{.coverage = coverage.share,
                         .platform = is_platform(candidate.package) ? coverage.share : 0,
                         .state = coverage.state,
                         .embedding = static_cast<float>(cosine),
                         .vocabulary = vocabulary(candidate.sketch),
                         .namesake = flag(same_name),
                         .useless = flag(coverage.mapped * kMethodsPerUsefulOne < methods_),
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
  if (named == recommended_.end()) return signals;
  // A class that the note names gets the hint. If it maps no method, or is deprecated, the note must also recommend it
  // ("use", "instead"). If both hold, it gets none.
  const bool maps_nothing = methods_ > 0 && coverage.mapped == 0;
  const bool deprecated = is(theirs, java::kDeprecated);
  if (maps_nothing && deprecated) return signals;
  if (note_recommends_ || (!maps_nothing && !deprecated)) {
    signals.hint = 1 / static_cast<float>(named - recommended_.begin() + 1);
  }
  return signals;
}

float RankingSignalExtractor::vocabulary(const index::ClassSummaryView& candidate) const {
  float dot = 0;
  for_each_common(sketch_.words, candidate.words, [&](std::size_t i, std::size_t) { dot += word_weights_[i]; });
  const float norms = sketch_.header.word_norm * candidate.header.word_norm;
  return norms > 0 ? dot / norms : 0;
}

/// A project may come as several jars, and a file has none, so a long common package counts too.
bool RankingSignalExtractor::is_family(const ClassOverview& candidate) const {
  constexpr std::size_t kSegmentsOfAProject = 3;
  return candidate.project == query_.project ||
         common_segments(query_.package, candidate.package) >= kSegmentsOfAProject;
}

/// A copy of a deprecated class that is not deprecated itself is where the class has moved to.
bool RankingSignalExtractor::is_copy(const ClassOverview& candidate) const {
  if (java::simple_name(candidate.name) != java::simple_name(query_.name)) return false;
  if (!query_.package.empty() && candidate.name.ends_with('.' + std::string(query_.name))) return true;
  if (is_shaded(candidate.package) && !is_shaded(query_.package)) return true;
  const bool moved = is(query_.sketch.header, java::kDeprecated) && !is(candidate.sketch.header, java::kDeprecated);
  return !moved && candidate.sketch.header.fingerprint == query_.sketch.header.fingerprint;
}

}  // namespace classfinder::search
