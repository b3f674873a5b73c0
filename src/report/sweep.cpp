#include "report/sweep.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/sets.h"
#include "base/text/strings.h"
#include "report/common/json.h"
#include "report/common/text.h"
#include "report/measures.h"

namespace classfinder::report {
namespace {

// The plots form a grid: one row for each group of labels, and one column for each setting.
constexpr int kPanelWidth = 340;
constexpr int kPanelHeight = 290;
constexpr int kPlotLeft = 52;
constexpr int kPlotWidth = 270;
constexpr int kPlotTop = 56;
constexpr int kPlotHeight = 170;
constexpr int kCaptionHeight = 44;
constexpr int kCharacterWidth = 7;

/// Colours that colour-blind readers can tell apart, with dashes for print.
struct PlotStroke {
  std::string_view colour;
  std::string_view dashes;
};
constexpr std::array<PlotStroke, 3> kStrokes = {{{"#0072b2", "none"}, {"#d55e00", "6 3"}, {"#009e73", "2 3"}}};

/// The indices of the measures that are plotted. P belongs to the labels, and no setting moves it.
std::array<std::size_t, kStrokes.size()> plotted(const eval::LabelGroup& group) {
  if (group.maps) return {1, 2, 3};
  return {0, 1, 3};
}

std::string svg_text(double x, double y, std::string_view text, std::string_view attributes = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, markup_text(text));
}

/// One measure at one value of a setting, over the cells that have that value.
struct MeasureRange {
  double sum = 0;
  int cells = 0;
  double least = 1;
  double most = 0;
};

struct SweepPlot {
  std::vector<std::string> values;                               ///< In the grid's order.
  std::array<std::vector<MeasureRange>, kStrokes.size()> lines;  ///< [measures x values]
  int low = 0;                                                   ///< The vertical axis, in per cent.
  int high = 100;

  [[nodiscard]] double x(std::size_t value) const {
    return kPlotLeft + kPlotWidth * (static_cast<double>(value) + 0.5) / static_cast<double>(values.size());
  }
  [[nodiscard]] double y(double share) const { return kPlotTop + kPlotHeight * (high - 100 * share) / (high - low); }
};

/// The axis covers all cells, so it is the same for every plot of a row.
SweepPlot plot_of(const eval::SweepResult& sweep, std::size_t group, std::size_t setting) {
  SweepPlot plot{.low = 90, .high = 10};
  for (const eval::SweepCell& cell : sweep.cells) {
    if (!contains(plot.values, cell.values[setting])) plot.values.push_back(cell.values[setting]);
    const auto value = std::find(plot.values.begin(), plot.values.end(), cell.values[setting]) - plot.values.begin();
    for (std::size_t line = 0; line < plot.lines.size(); ++line) {
      plot.lines[line].resize(plot.values.size());
      const eval::Measure& m = cell.groups[group].systems.front().measures[plotted(cell.groups[group])[line]];
      if (m.total == 0) continue;
      MeasureRange& spread = plot.lines[line][value];
      spread = {spread.sum + m.value, spread.cells + 1, std::min(spread.least, m.value),
                std::max(spread.most, m.value)};
      plot.low = std::min(plot.low, 10 * static_cast<int>(std::floor(10 * m.value)));
      plot.high = std::max(plot.high, 10 * static_cast<int>(std::ceil(10 * m.value)));
    }
  }
  plot.high = std::max(plot.high, plot.low + 10);
  return plot;
}

std::string axes_svg(const SweepPlot& plot, std::string_view setting) {
  constexpr double kBottom = kPlotTop + kPlotHeight;
  std::string svg;
  for (int tick = plot.low; tick <= plot.high; tick += plot.high - plot.low > 30 ? 10 : 5) {
    const double y = plot.y(tick / 100.0);
    svg += fmt::format("<path d=\"M{} {:.1f}h{}\" stroke=\"#ddd\"/>\n", kPlotLeft, y, kPlotWidth);
    svg += svg_text(kPlotLeft - 6, y + 4, fmt::format("{}%", tick), "text-anchor=\"end\"");
  }
  const bool crowded = std::any_of(plot.values.begin(), plot.values.end(), [&](const std::string& value) {
    return (value.size() + 1) * kCharacterWidth * plot.values.size() > kPlotWidth;
  });
  for (std::size_t i = 0; i < plot.values.size(); ++i) {
    const std::string slanted =
        fmt::format("text-anchor=\"end\" font-size=\"9\" transform=\"rotate(-35 {:.1f} {})\"", plot.x(i), kBottom + 14);
    svg += svg_text(plot.x(i), kBottom + 16, plot.values[i], crowded ? slanted : "text-anchor=\"middle\"");
  }
  return svg + svg_text(kPlotLeft + kPlotWidth / 2.0, kPlotTop - 10, setting, "text-anchor=\"middle\"");
}

std::string stroke_svg(std::size_t line, std::string_view points) {
  return fmt::format(
      "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\" stroke-dasharray=\"{}\"/>\n", points,
      kStrokes[line].colour, kStrokes[line].dashes);
}

std::string line_svg(const SweepPlot& plot, std::size_t line) {
  std::string points;
  std::string marks;
  for (std::size_t i = 0; i < plot.values.size(); ++i) {
    const MeasureRange& spread = plot.lines[line][i];
    if (spread.cells == 0) continue;
    const double x = plot.x(i) + 3 * (static_cast<double>(line) - 1);  // Side by side, so that no bar hides another.
    const double mean = spread.sum / spread.cells;
    points += fmt::format("{:.1f},{:.1f} ", x, plot.y(mean));
    marks += fmt::format("<path d=\"M{:.1f} {:.1f}V{:.1f}\" stroke=\"{}\" opacity=\"0.5\"/>\n", x, plot.y(spread.least),
                         plot.y(spread.most), kStrokes[line].colour);
    marks += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\"><title>{:.1f}%</title></circle>\n", x,
                         plot.y(mean), kStrokes[line].colour, 100 * mean);
  }
  return stroke_svg(line, points) + marks;
}

std::string row_svg(const eval::SweepResult& sweep, std::size_t group) {
  const eval::LabelGroup& labels = sweep.cells.front().groups[group];
  std::string svg = svg_text(12, 6, title_of(labels), "font-weight=\"bold\"");
  for (std::size_t line = 0; line < kStrokes.size(); ++line) {
    const auto x = static_cast<double>(12 + 100 * line);
    svg += stroke_svg(line, fmt::format("{},20 {},20", x, x + 24));
    svg += svg_text(x + 28, 24, title_of(labels.systems.front().measures[plotted(labels)[line]]));
  }
  for (std::size_t setting = 0; setting < sweep.settings.size(); ++setting) {
    const SweepPlot plot = plot_of(sweep, group, setting);
    svg += fmt::format("<g transform=\"translate({} 0)\">\n", setting * kPanelWidth);
    svg += axes_svg(plot, sweep.settings[setting]);
    for (std::size_t line = 0; line < kStrokes.size(); ++line) svg += line_svg(plot, line);
    svg += "</g>\n";
  }
  return svg;
}

}  // namespace

std::string sweep_text(const eval::SweepResult& sweep) {
  std::vector<std::string> tables;
  for (std::size_t group = 0; !sweep.cells.empty() && group < sweep.cells.front().groups.size(); ++group) {
    std::vector<std::vector<std::string>> leads;
    std::vector<eval::SystemScores> rows;
    for (const eval::SweepCell& cell : sweep.cells) {
      leads.push_back(cell.values);
      rows.push_back(cell.groups[group].systems.front());
    }
    tables.push_back(title_of(sweep.cells.front().groups[group]) + '\n' + scores_text(sweep.settings, leads, rows));
  }
  tables.emplace_back(tables.empty() ? "There is nothing to measure.\n" : "95% intervals are in brackets.\n");
  return remarks_text(sweep.notes, sweep.problems) + join(tables, "\n");
}

std::string sweep_json(const eval::SweepResult& sweep) {
  Json cells = Json::array();
  for (const eval::SweepCell& cell : sweep.cells) {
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

std::string sweep_csv(const eval::SweepResult& sweep) {
  std::string csv = measures_csv_header(sweep.settings);
  for (const eval::SweepCell& cell : sweep.cells) csv += measures_csv(cell.values, cell.groups);
  return csv;
}

std::string sweep_svg(const eval::SweepResult& sweep) {
  const std::size_t groups = sweep.cells.empty() ? 0 : sweep.cells.front().groups.size();
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" role=\"img\" "
      "font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">\n<title>Quality against each setting</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
      std::max<std::size_t>(sweep.settings.size(), 2) * kPanelWidth, kCaptionHeight + groups * kPanelHeight);
  svg += svg_text(12, 20, "Dots are means over the other settings; bars run from the worst cell to the best.");
  for (std::size_t group = 0; group < groups; ++group) {
    svg += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", kCaptionHeight + group * kPanelHeight,
                       row_svg(sweep, group));
  }
  return svg + "</svg>\n";
}

}  // namespace classfinder::report
