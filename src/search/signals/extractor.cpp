#include "search/signals/extractor.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/sets.h"
#include "base/text/strings.h"
#include "embed/words.h"
#include "search/query/settings.h"
#include "search/retrieve/candidate_expansion.h"
#include "search/signals/versions.h"

namespace classfinder::search {
namespace {

/// A class that replaces fewer than one method in so many is no drop-in, however alike its name and words are.
constexpr int kMethodsPerUsefulOne = 5;
/// From this release on, most of the JDK's new classes took over the job of an older class or of a library.
constexpr int kFirstModernRelease = 7;

float flag(bool holds) { return holds ? 1 : 0; }

java::Kind kind_of(const ClassOverview& type) {
  return type.summary.header.kind == java::Kind::kRecord ? java::Kind::kClass : type.summary.header.kind;
}

bool has_other_form(const ClassOverview& query, const ClassOverview& candidate) {
  return kind_of(query) != kind_of(candidate) || query.summary.header.creatable > candidate.summary.header.creatable ||
         (candidate.is(java::kAbstract) && !query.is(java::kAbstract));
}

/// Nothing else can stand in for an annotation or an exception. That only one of the two is nested says less.
float role_difference(const ClassOverview& query, const ClassOverview& candidate) {
  const auto role = [](const ClassOverview& type) {
    return std::pair(kind_of(type) == java::Kind::kAnnotation, type.is_a("java.lang.Throwable"));
  };
  const auto is_nested = [](const ClassOverview& type) {
    return type.local_name().find('.') != std::string_view::npos;
  };
  return role(query) != role(candidate) ? 1 : flag(is_nested(query) != is_nested(candidate)) / 3;
}

float shape_likeness(const ClassOverview& query, const ClassOverview& candidate) {
  const auto& ours = query.traits;
  const auto& theirs = candidate.traits;
  if (ours.retention == java::Retention::kNoAnnotation || theirs.retention == java::Retention::kNoAnnotation) {
    return flag(ours.function.is_functional() && ours.function == theirs.function);
  }
  const auto shared = ours.annotation_targets & theirs.annotation_targets;
  return (flag(shared == ours.annotation_targets) + flag(shared != 0) + flag(ours.retention == theirs.retention)) / 3;
}

/// A project may come as several jars, and a file has none, so a long common package counts too.
bool is_family(const ClassOverview& query, const ClassOverview& candidate) {
  constexpr std::size_t kSegmentsOfAProject = 3;
  return candidate.project == query.project || common_segments(query.package, candidate.package) >= kSegmentsOfAProject;
}

/// What a class that everything uses has: the counts of `String`, or else an estimate of them.
index::ClassTraits most_used(const index::Index& index) {
  if (const auto rows = index.named("java.lang.String"); !rows.empty()) return index.traits(rows.front());
  constexpr std::size_t kClassesPerPackage = 20;
  return {.using_packages = static_cast<std::uint32_t>(index.size() / kClassesPerPackage + 1),
          .using_libraries = static_cast<std::uint32_t>(index.libraries().size())};
}

std::vector<std::string> public_member_words(const java::Members& members) {
  embed::DistinctWords words;
  for (const auto& method : members.methods) {
    if (method.is_api()) words.add(method.declared->name);
  }
  for (const auto& field : members.fields) {
    if (is(*field.declared, java::kPublic)) words.add(field.declared->name);
  }
  return words.take();
}

/// A class's standing counts only as far as the class has to do with the query. Otherwise `String` would answer
/// anything.
void scale_by_relevance(RankingSignals& signals) {
  const float relevance = std::max({signals.members, signals.shape, signals.receiver, signals.product});
  signals.popularity *= relevance;
  signals.adoption *= relevance;
  signals.modern *= relevance;
}

/// 1 for the first of the names, 1/2 for the second, and 0 for one that is not among them.
float reciprocal_rank(const std::vector<std::string>& names, std::string_view name) {
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? 0 : 1 / static_cast<float>(found - names.begin() + 1);
}

}  // namespace

WeightedWords::WeightedWords(std::span<const std::string> words, const embed::Statistics& statistics) {
  std::map<index::ShortKey, float> idfs;
  for (const auto& word : words) {
    const auto key = embed::word_key(word);
    idfs[static_cast<index::ShortKey>(key)] = statistics.idf(key);
  }
  for (const auto& [key, idf] : idfs) {
    keys_.push_back(key);
    total_ += weights_.emplace_back(idf * idf);
  }
}

float WeightedWords::weight_in(std::span<const index::ShortKey> others) const {
  float weight = 0;
  for_each_common(keys_, others, [&](std::size_t i, std::size_t) { weight += weights_[i]; });
  return weight;
}

SignalExtractor::SignalExtractor(const index::Index& index, const Query& query, const java::Members& members,
                                 int methods, const Settings& settings, const TypeMap& type_map)
    : index_(index),
      query_(index, query.original, members),
      required_supertypes_(query.supertypes),
      methods_(methods),
      has_target_(!settings.to.empty()),
      is_utility_(is_utility_class(members)),
      api_types_(api_types(members)),
      library_(index, query_, api_types_, type_map),
      most_used_(most_used(index)),
      class_words_(embed::class_words(members.type()), index.statistics()),
      member_words_(public_member_words(members), index.statistics()),
      name_as_doc_words_(index::doc_words_of(join(embed::words_of(query_.local_name()), " "))) {
  if (!follows_hints(settings)) return;
  const java::Class& type = members.type();
  note_recommends_ = recommends(type.deprecation);
  named_by_note_ = classes_named(type.deprecation.targets, type.name);
  if (query_.row) recommended_ = classes_named(index.details(*query_.row).doc.recommended, type.name);
}

RankingSignals SignalExtractor::operator()(const ClassOverview& candidate, double cosine,
                                           const Coverage& coverage) const {
  RankingSignals signals;
  signals.coverage = coverage.share;
  signals.platform = is_platform(candidate.package) ? coverage.share : 0;
  signals.state = coverage.state;
  signals.useless = flag(coverage.mapped * kMethodsPerUsefulOne < methods_);
  signals.embedding = static_cast<float>(cosine);
  add_quality(signals, candidate);
  add_likeness(signals, candidate);
  add_static_members(signals, candidate);
  library_.add_to(signals, candidate);
  scale_by_relevance(signals);
  add_direction(signals, candidate);
  add_obstacles(signals, candidate);
  signals.recommended = reciprocal_rank(recommended_, candidate.name);
  if (signals.inaccessible == 0 && signals.unassignable == 0) signals.hint = hint(candidate, coverage);
  return signals;
}

void SignalExtractor::add_quality(QualitySignals& signals, const ClassOverview& candidate) const {
  const auto& traits = candidate.traits;
  // The first few users say the most: they tell a class that is meant to be used from one that is only public.
  signals.popularity = std::sqrt(log_share(traits.using_packages, most_used_.using_packages));
  signals.adoption = log_share(traits.using_libraries, most_used_.using_libraries);
  signals.modern = flag(traits.first_release >= kFirstModernRelease && candidate.package.starts_with("java."));
  signals.deprecated = flag(candidate.is(java::kDeprecated));
  signals.superseded = flag(traits.superseded != 0 && !candidate.is(java::kDeprecated));
}

void SignalExtractor::add_likeness(RankingSignals& signals, const ClassOverview& candidate) const {
  const float norms = query_.summary.header.word_norm * candidate.summary.header.word_norm;
  if (norms > 0) signals.vocabulary = class_words_.weight_in(candidate.summary.words) / norms;
  if (member_words_.total() > 0) {
    signals.members = std::sqrt(member_words_.weight_in(candidate.member_words) / member_words_.total());
  }
  const auto ours = query_.local_name();
  const auto theirs = candidate.local_name();
  signals.namesake = flag(ours.size() == theirs.size() && lower(ours) == lower(theirs));
  signals.name = similarity(query_.name_words, candidate.name_words);
  signals.shape = shape_likeness(query_, candidate);
  signals.javadoc = index_.doc_cosine(query_.doc_words, candidate.doc_words);
  signals.purpose = index_.doc_cosine(name_as_doc_words_, candidate.doc_words);
  if (query_.is(java::kDeprecated)) {
    signals.family_name = is_family(query_, candidate) ? spelling_overlap(ours, theirs) : 0;
    signals.package = package_overlap(query_.package, candidate.package);
  }
}

void SignalExtractor::add_static_members(RankingSignals& signals, const ClassOverview& candidate) const {
  const auto found = api_types_.find(candidate.name);
  if (found == api_types_.end()) return;
  const TypeRoles& roles = found->second;
  float same_names = 0;
  for_each_common(roles.receiver_methods, candidate.methods, [&](std::size_t, std::size_t) { ++same_names; });
  const float named_share = same_names / static_cast<float>(roles.receiver_methods.size() + 1);
  signals.receiver = (roles.receiver + std::sqrt(roles.receiver * named_share)) / 2;
  signals.product = std::sqrt(roles.product);
}

void SignalExtractor::add_direction(RankingSignals& signals, const ClassOverview& candidate) const {
  const auto age = compare_ages(index_, candidate, query_);
  signals.newer = flag(std::is_gt(age));
  signals.older = flag(std::is_lt(age));
  if (signals.older > 0) signals.neighbours = 0;  // The package that the query came from is parallel too.
  // Whoever replaces a class that is not deprecated is leaving its library, unless that is the JDK.
  const bool leaving = !query_.is(java::kDeprecated) && query_.traits.in_jdk == 0 && !query_.project.empty();
  signals.sibling = flag(leaving && !has_target_ && candidate.project == query_.project &&
                         common_segments(candidate.package, query_.package) > 0 &&
                         !is_later_generation(candidate.package, query_.package));
  // A class that moves often leaves its code behind for a while, and extends it from the new place. An interface grows
  // by a new one beside it that extends it, since a method more would break those who implement it.
  const bool moving = query_.is(java::kDeprecated) && signals.namesake > 0;
  const bool extends_interface =
      kind_of(candidate) == java::Kind::kInterface && signals.newer > 0 && candidate.package == query_.package;
  signals.subclass = flag(!moving && !extends_interface && contains(candidate.supertypes, query_.name));
  signals.specialized = flag(candidate.row && is_specialized(*candidate.row));
  signals.copy = flag(is_copy(candidate, signals));
  // An older class of the same name is where the query came from, so its name says nothing of where the query goes.
  if (signals.older > 0 && signals.namesake > 0) signals.namesake = signals.family_name = 0;
}

void SignalExtractor::add_obstacles(RankingSignals& signals, const ClassOverview& candidate) const {
  const auto has = [&](const std::string& supertype) { return candidate.is_a(supertype); };
  signals.inaccessible = flag(is_inaccessible(candidate));
  signals.unassignable = flag(!std::ranges::all_of(required_supertypes_, has));
  signals.internal = flag(is_internal(candidate.package) && !is_internal(query_.package));
  signals.form = flag(!is_utility_ && has_other_form(query_, candidate));
  signals.role = role_difference(query_, candidate);
}

/// A class that the note names gets the hint. If it maps no method, or is deprecated, the note must also recommend it
/// ("use", "instead"). If both hold, it gets none.
float SignalExtractor::hint(const ClassOverview& candidate, const Coverage& coverage) const {
  const bool maps_nothing = methods_ > 0 && coverage.mapped == 0;
  const bool deprecated = candidate.is(java::kDeprecated);
  if (maps_nothing && deprecated) return 0;
  if ((maps_nothing || deprecated) && !note_recommends_) return 0;
  return reciprocal_rank(named_by_note_, candidate.name);
}

bool SignalExtractor::is_copy(const ClassOverview& candidate, const RankingSignals& signals) const {
  if (java::simple_name(candidate.name) != java::simple_name(query_.name)) return false;
  if (!query_.package.empty() && candidate.name.ends_with('.' + std::string(query_.name))) return true;
  if (is_shaded(candidate.package) && !is_shaded(query_.package)) return true;
  if (candidate.summary.header.fingerprint != query_.summary.header.fingerprint) return false;
  // The same members under another name are as often where the class has moved to. Those of a deprecated class are,
  // unless they are deprecated too, and so are those that the user asks for or that other libraries depend on.
  if (query_.is(java::kDeprecated) && !candidate.is(java::kDeprecated)) return false;
  if (has_target_ || candidate.traits.in_jdk != 0 || candidate.traits.using_libraries > 0) return false;
  // A library that is renamed takes its whole package along, and does not nest it within another's.
  constexpr float kWholePackage = 0.7F;
  const bool renamed = signals.neighbours > kWholePackage &&
                       std::ranges::count(candidate.package, '.') == std::ranges::count(query_.package, '.');
  return !renamed && !is_later_generation(candidate.package, query_.package);
}

bool SignalExtractor::is_specialized(index::Row candidate) const {
  return std::ranges::any_of(index_.supertypes(candidate), [&](index::Row parent) {
    const auto header = index_.summary(parent).header;
    return header.kind == java::Kind::kClass && header.creatable != 0 && !is(header, java::kAbstract) &&
           !query_.is_a(index_.name(parent)) &&
           index_.traits(parent).using_packages > index_.traits(candidate).using_packages;
  });
}

/// Whoever can use a class that is hidden from outside is inside its package or library, unless that is the JDK.
bool SignalExtractor::is_inaccessible(const ClassOverview& candidate) const {
  const auto is_public = [](const ClassOverview& type) { return type.is(java::kPublic) && !type.is(java::kHidden); };
  if (!is_public(candidate)) return is_public(query_) || candidate.package != query_.package;
  if (candidate.traits.visibility == java::Visibility::kVisible) return false;
  const bool inside = query_.traits.visibility != java::Visibility::kVisible && candidate.project == query_.project;
  return !inside || candidate.traits.in_jdk != 0;
}

}  // namespace classfinder::search
