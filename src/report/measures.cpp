#include "report/measures.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "base/text/strings.h"
#include "report/common/text.h"

namespace classfinder::report {
namespace {

constexpr std::array<std::string_view, 9> kMeasureColumns = {"first", "top_5", "top_10",    "mrr",   "reached",
                                                             "P",     "C",     "precision", "recall"};

std::string measure_text(const eval::Measure& m) {
  if (m.total == 0) return "-";
  if (m.name == "mrr") return fmt::format("{:.3f} ({:.2f}-{:.2f})", m.value, m.low, m.high);
  return fmt::format("{:.1f}% {:>8}", 100 * m.value, fmt::format("({:.0f}-{:.0f})", 100 * m.low, 100 * m.high));
}

bool is_plain_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size();
}

/// A spreadsheet would run text that starts like a formula, even in quotes. An apostrophe keeps it text.
std::string csv_text(std::string_view text) {
  std::string cell = printable(text);
  if (is_plain_number(cell)) return cell;
  if (trim(cell).find_first_of("=+-@") == 0) cell.insert(0, "'");
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  return '"' + escape(cell, {{'"', "\"\""}}) + '"';
}

std::string csv_lead(std::span<const std::string> cells) {
  std::string lead;
  for (const std::string& cell : cells) lead += csv_text(cell) + ',';
  return lead;
}

std::string csv_figures(const eval::SystemScores& scores) {
  std::string row;
  for (const std::string_view name : kMeasureColumns) {
    const auto m = std::find_if(scores.measures.begin(), scores.measures.end(), [&](const eval::Measure& measure) {
      return measure.name == name && measure.total != 0;
    });
    row += m == scores.measures.end() ? ",,," : fmt::format(",{:.4f},{:.4f},{:.4f}", m->value, m->low, m->high);
  }
  if (scores.categories.empty()) return row + std::string(eval::kCategoryNames.size(), ',');
  return fmt::format("{},{}", row, fmt::join(scores.categories, ","));
}

}  // namespace

std::string title_of(const eval::LabelGroup& group) {
  return printable(fmt::format("{}{}{}: {}", group.file, group.kind.empty() ? "" : ", ", group.kind,
                               counted(group.labels, group.maps ? "method" : "ranking")));
}

std::string title_of(const eval::Measure& measure) {
  std::string title = measure.name == "mrr" ? "MRR" : measure.name;
  std::replace(title.begin(), title.end(), '_', ' ');
  return title;
}

std::string scores_text(std::vector<std::string> headings, std::span<const std::vector<std::string>> leads,
                        std::span<const eval::SystemScores> rows) {
  std::string alignment(headings.size(), 'l');
  for (const eval::Measure& measure : rows.front().measures) headings.push_back(title_of(measure));
  if (!rows.front().categories.empty()) {
    headings.insert(headings.end(), eval::kCategoryNames.begin(), eval::kCategoryNames.end());
  }
  alignment.resize(headings.size(), 'r');
  TextTable table(alignment);
  table.add(std::move(headings));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::vector<std::string> cells = leads[i];
    for (const eval::Measure& measure : rows[i].measures) cells.push_back(measure_text(measure));
    for (const int count : rows[i].categories) cells.push_back(std::to_string(count));
    table.add(std::move(cells));
  }
  return table.text();
}

std::string remarks_text(std::span<const std::string> notes, std::span<const eval::LabelProblem> problems) {
  std::string text = notes_text("Note: ", notes);
  if (!problems.empty()) text += counted(problems.size(), "problem") + " with the labels\n";
  for (const eval::LabelProblem& problem : problems) {
    text += fmt::format("  {}:{}: {}\n", printable(problem.file), problem.line, printable_lines(problem.message));
  }
  return text.empty() ? text : text + '\n';
}

Json json_of(const eval::SystemScores& scores) {
  Json json = {{"system", scores.system}};
  for (const eval::Measure& m : scores.measures) {
    json[m.name] = nullptr;
    if (m.total == 0) continue;
    json[m.name] = {{"value", rounded(m.value)}, {"low", rounded(m.low)}, {"high", rounded(m.high)}, {"of", m.total}};
  }
  for (std::size_t i = 0; i < scores.categories.size(); ++i) {
    json["categories"][std::string(eval::kCategoryNames.at(i))] = scores.categories[i];
  }
  return json;
}

Json groups_json(std::span<const eval::LabelGroup> groups) {
  Json array = Json::array();
  for (const eval::LabelGroup& group : groups) {
    Json json = {{"file", group.file},
                 {"kind", group.kind},
                 {"type", group.maps ? "maps" : "rankings"},
                 {"labels", group.labels}};
    for (const eval::SystemScores& scores : group.systems) json["systems"].push_back(json_of(scores));
    array.push_back(std::move(json));
  }
  return array;
}

Json problems_json(std::span<const eval::LabelProblem> problems) {
  Json array = Json::array();
  for (const auto& [file, line, message] : problems) {
    array.push_back({{"file", file}, {"line", line}, {"message", message}});
  }
  return array;
}

std::string measures_csv_header(std::span<const std::string> settings) {
  std::string header = csv_lead(settings) + "file,kind,type,system,labels";
  for (const std::string_view name : kMeasureColumns) header += fmt::format(",{0},{0}_low,{0}_high", name);
  return fmt::format("{},{}\n", header, fmt::join(eval::kCategoryNames, ","));
}

std::string measures_csv(std::span<const std::string> values, std::span<const eval::LabelGroup> groups) {
  std::string rows;
  for (const eval::LabelGroup& group : groups) {
    for (const eval::SystemScores& scores : group.systems) {
      const std::vector<std::string> names = {group.file, group.kind, group.maps ? "maps" : "rankings", scores.system};
      rows += fmt::format("{}{}{}{}\n", csv_lead(values), csv_lead(names), group.labels, csv_figures(scores));
    }
  }
  return rows;
}

}  // namespace classfinder::report
