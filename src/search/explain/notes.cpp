#include "search/explain/notes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/sets.h"
#include "base/text/strings.h"
#include "java/types/types.h"
#include "search/query/settings.h"

namespace classfinder::search {
namespace {

constexpr std::string_view kHintNote = "named by the query's @deprecated note";

using Pairs = std::span<const match::MethodPair>;

std::string some_of(std::vector<std::string> names) {
  constexpr std::size_t kMostNamed = 4;
  sort_unique(names);
  return listed(names, kMostNamed);
}

bool takes_lock(const match::AnalyzedClass& type, match::MethodId id) {
  constexpr int kDepth = 2;
  const auto reached = type.inlined(id, kDepth);
  return std::any_of(reached.begin(), reached.end(), [&](match::MethodId part) {
    const auto& method = type.declared(part);
    return is(method, java::kSynchronized) ||
           std::any_of(method.body.calls.begin(), method.body.calls.end(),
                       [](const java::Call& call) { return call.name == "unlock" && call.arity == 0; });
  });
}

void note_locking(const match::AnalyzedClass& query, const match::AnalyzedClass& candidate, Pairs mapped,
                  std::vector<std::string>& notes) {
  int ours = 0;
  int theirs = 0;
  for (const auto& pair : mapped) {
    ours += takes_lock(query, pair.from) ? 1 : 0;
    theirs += takes_lock(candidate, pair.to) ? 1 : 0;
  }
  constexpr int kFarMore = 4;
  if (ours > kFarMore * theirs) notes.emplace_back("not synchronized");
  if (theirs > kFarMore * ours) notes.emplace_back("synchronized");
}

void note_exceptions(const match::AnalyzedClass& query, const match::AnalyzedClass& candidate, Pairs mapped,
                     match::TypeCatalog& catalog, std::vector<std::string>& notes) {
  const auto is_a = [&](const java::Type& type, std::string_view other) {
    return type.erased == other || catalog.inherits(type.erased, other);
  };
  std::vector<std::string> exceptions;
  std::vector<std::string> methods;
  for (const auto& pair : mapped) {
    const auto& handled = query.declared(pair.from).exceptions;
    for (const auto& thrown : candidate.declared(pair.to).exceptions) {
      if (java::is_variable(thrown) || is_a(thrown, "java.lang.RuntimeException") || is_a(thrown, "java.lang.Error")) {
        continue;
      }
      if (std::any_of(handled.begin(), handled.end(), [&](const auto& type) { return is_a(thrown, type.erased); })) {
        continue;
      }
      exceptions.emplace_back(java::simple_name(thrown.erased));
      methods.push_back(candidate.declared(pair.to).is_constructor() ? "a constructor"
                                                                     : candidate.declared(pair.to).name);
    }
  }
  if (!methods.empty()) {
    notes.push_back(fmt::format("new checked exception {} in {}", some_of(exceptions), some_of(methods)));
  }
}

void note_lost_interfaces(const java::Members& query, const java::Members& candidate, std::vector<std::string>& notes) {
  std::vector<std::string> lost;
  for (const auto& type : query.hierarchy) {
    for (const auto& interface : type->interfaces) {
      const auto& name = interface.erased;
      const bool is_private = std::any_of(query.hierarchy.begin(), query.hierarchy.end(), [&](const auto& known) {
        return known->name == name && !is(*known, java::kPublic);
      });
      if (!is_private && name != candidate.type().name && !contains(candidate.supertypes, name)) {
        lost.emplace_back(java::simple_name(name));
      }
    }
  }
  if (!lost.empty()) notes.push_back("does not implement " + some_of(lost));
}

void note_deprecated_methods(const match::AnalyzedClass& candidate, Pairs mapped, std::vector<std::string>& notes) {
  std::vector<std::string> names;
  for (const auto& pair : mapped) {
    const auto& method = candidate.declared(pair.to);
    if (is(method, java::kDeprecated)) names.push_back(method.is_constructor() ? "a constructor" : method.name);
  }
  if (!names.empty()) notes.push_back("deprecates " + some_of(names));
}

std::string_view form_of(const java::Class& type, const java::Class& query) {
  if (type.kind == query.kind) {
    return is(type, java::kAbstract) && type.kind == java::Kind::kClass ? "abstract" : "no public constructor";
  }
  constexpr std::array<std::string_view, 5> kKinds{"a class", "an interface", "an enum", "a record", "an annotation"};
  return kKinds.at(static_cast<std::size_t>(type.kind));
}

}  // namespace

std::vector<std::string> obstacle_notes(const Query& query, const java::Members& candidate,
                                        java::Visibility visibility) {
  std::vector<std::string> notes;
  if (visibility != java::Visibility::kVisible) notes.emplace_back(java::describe(visibility));
  std::vector<std::string> missing;
  for (const auto& supertype : query.supertypes) {
    if (supertype != candidate.type().name && !contains(candidate.supertypes, supertype)) {
      missing.emplace_back(java::simple_name(supertype));
    }
  }
  if (!missing.empty()) notes.push_back("cannot be used as " + some_of(missing) + ", as the project needs");
  return notes;
}

std::vector<std::string> candidate_notes(const match::AnalyzedClass& query, const match::AnalyzedClass& candidate,
                                         Pairs mapped, const RankingSignals& signals, match::TypeCatalog& catalog) {
  const auto& type = candidate.type();
  std::vector<std::string> notes;
  if (signals.hint > 0) notes.emplace_back(kHintNote);
  if (signals.deprecated > 0) notes.emplace_back("deprecated");
  if (signals.outdated > 0) notes.emplace_back("its library has a later version or generation");
  if (signals.internal > 0) notes.emplace_back("internal package");
  if (signals.form > 0) notes.emplace_back(form_of(type, query.type()));
  if (contains(candidate.members().supertypes, query.type().name)) notes.emplace_back("inherits from the query");
  if (signals.copy > 0) notes.emplace_back("a copy of the query");
  note_locking(query, candidate, mapped, notes);
  note_exceptions(query, candidate, mapped, catalog, notes);
  note_lost_interfaces(query.members(), candidate.members(), notes);
  if (signals.deprecated == 0) note_deprecated_methods(candidate, mapped, notes);
  return notes;
}

std::vector<std::string> query_notes(const java::Members& query, int wanted, bool nothing_fits,
                                     std::span<const Candidate> ranking, const Settings& settings) {
  const auto& type = query.type();
  std::vector<std::string> notes;
  const auto is_drop_in = [&](const Candidate& candidate) {
    return 2 * candidate.mapped >= candidate.total || contains(candidate.notes, kHintNote);
  };
  if (ranking.empty()) {
    const bool filtered = !settings.include.empty() || !settings.exclude.empty() || !settings.licenses.empty() ||
                          !settings.to.empty() || settings.release > 0;
    notes.emplace_back(filtered ? "Nothing fits: no class passes the filters. Check their spelling, or loosen them."
                                : "Nothing fits: the index has no other class. Add libraries to the corpus.");
  } else if (nothing_fits) {
    notes.emplace_back(
        "Nothing fits: no class that you can use has enough in common with it. --explain shows the nearest.");
  } else if (wanted == 0) {
    notes.emplace_back("There is no public method to map, so the ranking goes by likeness alone.");
  } else if (std::none_of(ranking.begin(), ranking.end(), is_drop_in)) {
    notes.emplace_back("No drop-in: no class below replaces half of the methods call for call.");
  }
  if (follows_hints(settings) && !type.deprecation.text.empty()) {
    notes.push_back("Deprecated: " + type.deprecation.text);
  }
  const auto& furthest = *std::find_if(query.hierarchy.rbegin(), query.hierarchy.rend(), [&](const auto& ancestor) {
    return ancestor->kind != java::Kind::kInterface || ancestor == query.hierarchy.front();
  });
  const auto& missing = furthest->superclass.erased;
  if (settings.inherit_depth < 0 && !missing.empty() && missing != java::kObject) {
    notes.push_back(
        fmt::format("Its superclass {} is not indexed, so the methods inherited from there are left out.", missing));
  }
  return notes;
}

}  // namespace classfinder::search
