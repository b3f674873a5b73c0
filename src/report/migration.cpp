#include "report/migration.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "base/file.h"
#include "base/text/display.h"
#include "base/text/encoding.h"
#include "migrate/project.h"
#include "report/common/text.h"
#include "report/sarif.h"
#include "report/unified_diff.h"

namespace classfinder::report {
namespace {

using migrate::Migration;
using migrate::Place;

/// In each list of the summary. More would bury the other reasons.
constexpr std::size_t kListedPlaces = 8;

/// From the current folder if it is in there.
std::string shown_path(const std::string& path) {
  const auto current = std::filesystem::current_path();
  return migrate::is_within(path, current) ? std::filesystem::path(path).lexically_relative(current).string() : path;
}

std::string place_text(const Place& place) { return fmt::format("{}:{}", shown_path(place.file), place.line); }

std::string use_text(const std::string& owner, const std::string& member) {
  const std::string type(java::simple_name(owner));
  return member.empty() ? type : type + "." + short_signature(member);
}

std::string listing(std::string_view title, const std::vector<std::string>& lines) {
  std::string text = lines.empty() ? "" : fmt::format("\n{}:\n", title);
  for (const auto& line : std::span(lines).first(std::min(lines.size(), kListedPlaces))) {
    text += fmt::format("   {}\n", printable(line));
  }
  if (lines.size() > kListedPlaces) {
    text += fmt::format("   and {} more, which --format json lists\n", lines.size() - kListedPlaces);
  }
  return text;
}

/// All but the reason.
std::string left_details(const migrate::LeftUse& use) {
  const bool is_elsewhere = use.cause.file != use.place.file || use.cause.line != use.place.line;
  return (use.detail.empty() ? "" : " (" + use.detail + ")") + (is_elsewhere ? "; see " + place_text(use.cause) : "") +
         (use.suggestion.empty() ? "" : "; by hand: " + use.suggestion);
}

Json place_json(const Place& place) {
  return {{"file", shown_path(place.file)}, {"line", place.line}, {"column", place.column}};
}

Json use_entry(const Place& place, const std::string& owner, const std::string& member) {
  Json entry = place_json(place);
  entry["class"] = owner;
  entry["member"] = member.empty() ? Json(nullptr) : Json(member);
  return entry;
}

/// All the edits of a file are one fix, since an import or a type serves several uses.
Json sarif_file_change(const migrate::FileChange& file, const std::string& path) {
  const auto after = lines_of(file.after);
  const std::string_view line_end = file.after.find("\r\n") == std::string::npos ? "\n" : "\r\n";
  Json replacements = Json::array();
  for (const auto& edit : line_edits(lines_of(file.before), after)) {
    std::string text;
    for (std::size_t i = edit.new_start; i < edit.new_end; ++i) text += after[i];
    const Json region{
        {"startLine", edit.old_start + 1}, {"startColumn", 1}, {"endLine", edit.old_end + 1}, {"endColumn", 1}};
    replacements.push_back(
        {{"deletedRegion", region},
         {"insertedContent", {{"text", escape(decode_text(text, file.encoding), {{'\n', line_end}})}}}});
  }
  return {{"artifactLocation", sarif_artifact(path)}, {"replacements", replacements}};
}

}  // namespace

std::string migration_diff(const Migration& migration) {
  const auto current = std::filesystem::current_path();
  const auto base = migrate::is_within(migration.root, current) && current.has_relative_path()
                        ? current
                        : std::filesystem::path(migration.root);
  std::string diff;
  for (const auto& file : migration.files) {
    diff += unified_diff(std::filesystem::path(file.path).lexically_relative(base).string(), file.before, file.after);
  }
  return diff;
}

std::string migration_summary(const Migration& migration) {
  std::string text = fmt::format("{} {} in {}, and {} {}.\n", migration.written ? "Changed" : "The diff changes",
                                 counted(migration.changed.size(), "use"), counted(migration.files.size(), "file"),
                                 migration.written ? "left" : "leaves", migration.left.size());
  std::vector<std::string> lines;
  for (const auto& change : migration.changed) {
    if (change.verdict != verify::Verdict::kAgrees) {
      lines.push_back(place_text(change.place) + "  " + use_text(change.owner, change.member));
    }
  }
  text += listing("Review these, whose rules could not be tested by running them", std::exchange(lines, {}));
  for (const auto& each : migration.signatures) {
    lines.push_back(place_text(each.place) + "  " + use_text(each.owner, each.member));
  }
  text += listing("Public signatures that change, which --keep-api would leave", lines);
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const auto& use : migration.left) {
    by_reason[use.reason].push_back(place_text(use.place) + "  " + use_text(use.owner, use.member) + left_details(use));
  }
  for (const auto& [reason, uses] : by_reason) {
    text += listing(fmt::format("{} left, since {}", uses.size(), reason), uses);
  }
  return text + (migration.notes.empty() ? "" : "\n") + notes_text("Note: ", migration.notes);
}

std::string migration_json(const Migration& migration) {
  Json body{{"written", migration.written}, {"notes", migration.notes}};
  for (const char* list : {"changed", "left", "signatures", "files"}) body[list] = Json::array();
  for (const auto& change : migration.changed) {
    Json& entry = body["changed"].emplace_back(use_entry(change.place, change.owner, change.member));
    entry.update({{"before", change.before},
                  {"after", change.after},
                  {"verdict", name_of(change.verdict)},
                  {"review", change.verdict != verify::Verdict::kAgrees}});
  }
  for (const auto& use : migration.left) {
    Json& entry = body["left"].emplace_back(use_entry(use.place, use.owner, use.member));
    entry.update({{"reason", use.reason},
                  {"detail", use.detail},
                  {"cause", place_json(use.cause)},
                  {"suggestion", use.suggestion.empty() ? Json(nullptr) : Json(use.suggestion)}});
  }
  for (const auto& each : migration.signatures) {
    body["signatures"].push_back(use_entry(each.place, each.owner, each.member));
  }
  for (const auto& file : migration.files) {
    const std::string path = shown_path(file.path);
    body["files"].push_back(
        {{"file", path},
         {"diff", unified_diff(path.substr(path.starts_with('/') ? 1 : 0), decode_text(file.before, file.encoding),
                               decode_text(file.after, file.encoding))}});
  }
  return json_document(std::move(body));
}

std::string migration_sarif(const Migration& migration, std::string_view program_version) {
  const auto root = repository_root(migration.root);
  const auto relative = [&](const std::string& path) {
    return std::filesystem::path(path).lexically_relative(root).string();
  };
  Json results = Json::array();
  const auto add = [&](int rule, const Place& place, const std::string& message) -> Json& {
    const Json physical{{"artifactLocation", sarif_artifact(relative(place.file))},
                        {"region", {{"startLine", place.line}, {"startColumn", place.column}}}};
    return results.emplace_back(Json{{"ruleId", rule == 0 ? "migrate/changed" : "migrate/left"},
                                     {"ruleIndex", rule},
                                     {"level", rule == 0 ? "note" : "warning"},
                                     {"message", sarif_message(message)},
                                     {"locations", Json::array({{{"physicalLocation", physical}}})}});
  };
  std::string fixed;
  for (const auto& change : migration.changed) {
    Json& result =
        add(0, change.place, fmt::format("{} becomes {}.", use_text(change.owner, change.member), change.after));
    const auto file = std::ranges::find(migration.files, change.place.file, &migrate::FileChange::path);
    if (file == migration.files.end() || std::exchange(fixed, file->path) == file->path) continue;
    result["fixes"] = Json::array(
        {{{"description", sarif_message("Make all the changes in this file. The other files' fixes go with it.")},
          {"artifactChanges", Json::array({sarif_file_change(*file, relative(file->path))})}}});
  }
  for (const auto& use : migration.left) {
    add(1, use.place,
        fmt::format("{} is left, since {}{}.", use_text(use.owner, use.member), use.reason, left_details(use)));
  }
  const Json rules = Json::array(
      {{{"id", "migrate/changed"}, {"shortDescription", sarif_message("A use that can be replaced.")}},
       {{"id", "migrate/left"}, {"shortDescription", sarif_message("A use that must be replaced by hand.")}}});
  return sarif_document(rules, results, migration.notes, program_version);
}

}  // namespace classfinder::report
