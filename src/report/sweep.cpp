#include "report/sweep.h"

#include "base/text/strings.h"
#include "report/json.h"
#include "report/measures.h"

namespace classfinder::report {

std::string sweep_text(const Sweep& sweep) {
  std::vector<std::string> tables;
  for (std::size_t group = 0; !sweep.cells.empty() && group < sweep.cells.front().groups.size(); ++group) {
    std::vector<std::vector<std::string>> leads;
    std::vector<Scores> rows;
    for (const SweepCell& cell : sweep.cells) {
      leads.push_back(cell.values);
      rows.push_back(cell.groups[group].systems.front());
    }
    tables.push_back(title_of(sweep.cells.front().groups[group]) + '\n' + scores_text(sweep.settings, leads, rows));
  }
  tables.emplace_back(tables.empty() ? "There is nothing to measure.\n" : "95% intervals are in brackets.\n");
  return remarks_text(sweep.notes, sweep.problems) + join(tables, "\n");
}

std::string sweep_json(const Sweep& sweep) {
  Json cells = Json::array();
  for (const SweepCell& cell : sweep.cells) {
    Json values = Json::object();
    for (std::size_t i = 0; i < sweep.settings.size(); ++i) {
      const Json scalar = Json::parse(cell.values[i], nullptr, /*allow_exceptions=*/false);
      values[sweep.settings[i]] = scalar.is_number() || scalar.is_boolean() ? scalar : Json(cell.values[i]);
    }
    cells.push_back({{"values", std::move(values)}, {"groups", groups_json(cell.groups)}});
  }
  return json_document({{"notes", sweep.notes},
                        {"problems", problems_json(sweep.problems)},
                        {"settings", sweep.settings},
                        {"cells", std::move(cells)}});
}

std::string sweep_csv(const Sweep& sweep) {
  std::string csv = measures_csv_header(sweep.settings);
  for (const SweepCell& cell : sweep.cells) csv += measures_csv(cell.values, cell.groups);
  return csv;
}

}  // namespace classfinder::report
