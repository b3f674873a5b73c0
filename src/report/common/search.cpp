#include "report/common/search.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/strings.h"
#include "report/common/change.h"
#include "report/common/text.h"

namespace classfinder::report {
namespace {

/// More would push the ranking off the screen.
constexpr std::size_t kDetailedCandidates = 3;
constexpr std::size_t kListedCopies = 3;

std::string two_decimals(double value) { return fmt::format("{:.2f}", value); }

/// The least that tells a reader where a class is from: its coordinates, or else its archive or top folder.
std::string library_of(const ClassRef& type) {
  if (!type.coordinates.empty()) return type.coordinates;
  const auto entry = type.origin.rfind('!');
  if (entry == std::string::npos) return type.origin.substr(0, type.origin.find('/', 1));
  const auto archive = type.origin.substr(0, entry);
  return archive.substr(archive.find_last_of("/!") + 1);
}

std::string copies_text(std::span<const ClassRef> copies, std::size_t most) {
  std::string text;
  for (const auto& copy : copies.first(std::min(most, copies.size()))) {
    text += fmt::format("   also {} in {}\n", printable(copy.name), printable(copy.origin));
  }
  if (copies.size() > most) text += fmt::format("   and {}\n", counted(copies.size() - most, "more copy"));
  return text;
}

bool is_explained(const Candidate& candidate) { return !candidate.terms.empty(); }

bool replaces_nothing(const Candidate& candidate) { return candidate.mapped == 0 && candidate.total > 0; }

std::string score_text(const Candidate& candidate) {
  if (!is_explained(candidate)) return {};
  TextTable table("lrl");
  for (const auto& term : candidate.terms) {
    table.add(
        {term.name, fmt::format("{:.3f}", term.value), term.weight == 0 ? "" : fmt::format("x {:.3f}", term.weight)});
  }
  return fmt::format("   Score {:.3f}, from:\n{}", candidate.score, table.text(5));
}

std::string section(std::string_view title, const TextTable& table) {
  return table.empty() ? "" : fmt::format("   {}:\n{}", title, table.text(5));
}

std::string renamed_fields_text(const Candidate& candidate) {
  std::vector<std::string> renamed;
  for (const auto& field : candidate.fields) {
    if (field.from != field.to && !field.incidental) renamed.push_back(field.from + " -> " + field.to);
  }
  return renamed.empty() ? "" : wrapped("   Renamed fields: ", renamed);
}

/// What the callers must change. Unchanged methods are only counted.
std::string changes_text(const ClassRef& query, const Candidate& candidate) {
  TextTable renamed("llll");
  TextTable reordered("llll");
  TextTable retyped("llll");
  std::vector<std::string> missing;
  std::size_t unchanged = 0;
  for (const auto& method : candidate.methods) {
    if (method.incidental) continue;
    const CallChange change = change_of(method, query.name, candidate.type.name);
    if (change == CallChange::kNone) {
      unchanged += is_constructor(method) ? 0 : 1;
    } else if (change == CallChange::kMissing) {
      missing.push_back(short_signature(method.from));
    } else {
      TextTable& table = change == CallChange::kRenamed     ? renamed
                         : change == CallChange::kReordered ? reordered
                                                            : retyped;
      table.add({short_signature(method.from), "->", replacement_text(method), method.reason});
    }
  }
  return section("Renamed", renamed) + section("Reordered arguments", reordered) +
         section("Other parameter types", retyped) + (missing.empty() ? "" : wrapped("   No replacement: ", missing)) +
         renamed_fields_text(candidate) +
         (unchanged == 0 ? "" : fmt::format("   Unchanged: {}\n", counted(unchanged, "method")));
}

std::string candidate_text(const ClassRef& query, const Candidate& candidate) {
  return heading_text(fmt::format("{}. ", candidate.rank), candidate.type) +
         copies_text(candidate.copies, kListedCopies) + notes_text("   Note: ", candidate.notes) +
         score_text(candidate) + (replaces_nothing(candidate) ? "" : changes_text(query, candidate));
}

std::string query_text(const QueryResult& result) {
  if (!result.error.empty()) return fmt::format("No answer for {}\n", printable(result.query.name));
  std::string text = heading_text("Replacements for ", result.query) + notes_text("   Note: ", result.notes);
  return text + candidates_text(result, kDetailedCandidates);
}

/// A row of a map, with the terms of its score on a line of their own, since they are too long for a column.
std::string with_terms(const TextTable& table, std::span<const std::string> terms) {
  const std::string rows = table.text(5);
  const auto lines = split(rows, '\n');
  std::string text;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    text += fmt::format("{}\n", lines[i]);
    if (!terms[i].empty()) text += fmt::format("         {}\n", terms[i]);
  }
  return text;
}

std::string full_map_text(const Candidate& candidate) {
  TextTable fields("lllr");
  std::vector<std::string> field_terms;
  for (const auto& field : candidate.fields) {
    if (field.incidental && !is_explained(candidate)) continue;
    fields.add({field.from, "->", field.to, two_decimals(field.score)});
    field_terms.push_back(terms_text(field.terms));
  }
  TextTable methods("lllrl");
  std::vector<std::string> method_terms;
  for (const auto& method : candidate.methods) {
    if (method.incidental) continue;
    const bool mapped = !method.to.empty();
    methods.add({short_signature(method.from), "->", mapped ? replacement_text(method) : "(none)",
                 mapped ? two_decimals(method.score) : "", method.reason});
    method_terms.push_back(terms_text(method.terms));
  }
  std::string text;
  if (!fields.empty()) text += "\n   Fields:\n" + with_terms(fields, field_terms);
  if (!methods.empty()) text += "\n   Methods:\n" + with_terms(methods, method_terms);
  return text;
}

}  // namespace

std::string heading_text(std::string_view lead, const ClassRef& type) {
  std::string where = type.origin;
  if (!type.coordinates.empty()) where += ", " + type.coordinates;
  if (!type.license.empty()) where += ", " + type.license;
  return fmt::format("{}{}\n   in {}\n", lead, printable(type.name), printable(where));
}

std::string ranking_text(std::span<const Candidate> candidates) {
  // A licence that all share does not help to choose.
  const bool licensed = std::ranges::any_of(
      candidates, [&](const auto& each) { return each.type.license != candidates[0].type.license; });
  const bool reasoned = std::ranges::any_of(candidates, [](const auto& each) { return !each.why.empty(); });
  TextTable table("rrrllll");
  table.add({"#", "score", "methods", "class", reasoned ? "why" : "", "from", licensed ? "licence" : ""});
  for (const auto& candidate : candidates) {
    const auto copies = candidate.copies.empty() ? "" : fmt::format(" (+{})", counted(candidate.copies.size(), "copy"));
    table.add({std::to_string(candidate.rank), two_decimals(candidate.score),
               fmt::format("{}/{}", candidate.mapped, candidate.total), candidate.type.name, candidate.why,
               library_of(candidate.type) + copies, licensed ? candidate.type.license : ""});
  }
  return table.text(3);
}

std::string candidates_text(const QueryResult& result, std::size_t detailed) {
  if (result.candidates.empty() || (result.nothing_fits && !is_explained(result.candidates.front()))) return {};
  std::string text = "\n" + ranking_text(result.candidates);
  std::string others;
  for (std::size_t i = 0; i < result.candidates.size(); ++i) {
    const auto& candidate = result.candidates[i];
    if ((i < detailed && !replaces_nothing(candidate)) || is_explained(candidate)) {
      text += "\n" + candidate_text(result.query, candidate);
    } else if (!candidate.notes.empty()) {
      others += printable(fmt::format("{}. {}: {}", candidate.rank, candidate.type.name, join(candidate.notes, "; ")));
      others += "\n";
    }
  }
  return others.empty() ? text : text + "\n" + others;
}

std::string terms_text(std::span<const Term> terms) {
  std::vector<std::string> parts;
  for (const auto& term : terms) {
    parts.push_back(fmt::format("{} {:.2f}", printable(term.name), term.value));
    if (term.weight != 0) parts.back() += fmt::format(" x {:.2f}", term.weight);
  }
  return join(parts, ", ");
}

std::string search_text(std::span<const QueryResult> results) {
  // The errors themselves go to standard error. Only among answers must a gap be marked.
  if (std::ranges::none_of(results, [](const auto& result) { return result.error.empty(); })) return {};
  std::vector<std::string> queries;
  for (const auto& result : results) queries.push_back(query_text(result));
  return join(queries, "\n\n");
}

std::string map_text(const QueryResult& result) {
  std::string text = heading_text("From ", result.query) + notes_text("   Note: ", result.notes);
  for (const auto& candidate : result.candidates) {
    text += heading_text("To ", candidate.type) + copies_text(candidate.copies, candidate.copies.size()) +
            notes_text("   Note: ", candidate.notes);
    text += fmt::format("\n   {} of {} mapped; score {:.2f}, cosine {:.2f}\n", candidate.mapped,
                        counted(candidate.total, "method"), candidate.score, candidate.cosine);
    if (!candidate.why.empty()) text += fmt::format("   Why: {}\n", printable(candidate.why));
    text += score_text(candidate) + full_map_text(candidate);
  }
  return text;
}

}  // namespace classfinder::report
