#include "report/sweep.h"

#include <gmock/gmock.h>

#include "eval/labels/label_table.h"
#include "eval/measures.h"

namespace classfinder::report {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

eval::SweepCell cell_with(std::vector<std::string> values, const std::string& kind, int rank) {
  const eval::Evaluation outcomes{.rankings = {{"f.tsv", 2, kind, {}, {"R"}, {{"default", rank, rank}}}}};
  return {std::move(values), eval::measure(outcomes)};
}

TEST(SweepReport, UsersTextStaysTextInASpreadsheet) {
  const std::string csv =
      sweep_csv({.settings = {"inherit_depth", "exclude"}, .cells = {cell_with({"-1", "@a,\"b\""}, "=1+1", 2)}});
  EXPECT_THAT(csv, HasSubstr("\n-1,\"'@a,\"\"b\"\"\",f.tsv,'=1+1,rankings,default,1,0.0000,"));
  const auto rows = eval::parse_records(csv, ',');
  ASSERT_EQ(rows.size(), 2);
  EXPECT_EQ(rows[0].cells.at(16), "mrr");
  EXPECT_EQ(rows[1].cells.at(16), "0.5000");
  const std::string_view header = std::string_view(csv).substr(0, csv.find('\n'));
  EXPECT_EQ(std::count(csv.begin(), csv.end(), ','), 2 * std::count(header.begin(), header.end(), ',') + 1);
}

TEST(SweepReport, PlotsTheMeanOverTheOtherSettings) {
  const std::string svg = sweep_svg(
      {.settings = {"a", "b"},
       .cells = {cell_with({"1", "<x>"}, "&", 1), cell_with({"1", "y"}, "&", 2), cell_with({"2", "y"}, "&", 1)}});
  EXPECT_THAT(svg, HasSubstr("<title>75.0%</title>"));
  EXPECT_THAT(svg, HasSubstr("&lt;x&gt;"));
  EXPECT_THAT(svg, HasSubstr("f.tsv, &amp;: 1 ranking"));
  EXPECT_THAT(svg, Not(HasSubstr("nan")));
}

TEST(SweepReport, KeepsNumbersAsNumbersInJson) {
  const std::string json = sweep_json({.settings = {"a", "b"}, .cells = {cell_with({"0.5", "paper"}, "", 1)}});
  EXPECT_THAT(json, HasSubstr("\"a\": 0.5,"));
  EXPECT_THAT(json, HasSubstr("\"b\": \"paper\""));
}

}  // namespace
}  // namespace classfinder::report
