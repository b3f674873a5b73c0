#include "report/verification.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text/strings.h"
#include "report/common/change.h"
#include "report/common/json.h"
#include "report/common/search.h"
#include "report/common/text.h"

namespace classfinder::report {
namespace {

/// The methods of one verification, section by section.
class VerdictSections {
 public:
  void add(const MethodMatch& method, const verify::MethodVerdict& verdict) {
    if (method.incidental && verdict.verdict == verify::Verdict::kUnmapped) return;
    const std::string from = short_signature(method.from);
    if (!verdict.expression.empty()) {
      agreeing_.add({from, "->", verdict.expression, counted(verdict.calls, "call")});
    } else if (verdict.repaired_from) {
      add_repair(method, verdict);
    } else if (verdict.verdict == verify::Verdict::kDiffers) {
      differing_ += entry(fmt::format("{} -> {}: {}", from, replacement_text(method), verdict.detail), verdict);
    } else if (verdict.verdict == verify::Verdict::kUntested) {
      untested_[verdict.detail].push_back(from);
    } else if (verdict.verdict == verify::Verdict::kAgrees) {
      agreeing_.add({from, "->", replacement_text(method), counted(verdict.calls, "call")});
    } else if (!verdict.detail.empty()) {
      explained_ += entry(fmt::format("{}: {}", from, verdict.detail), verdict);
    } else {
      unmapped_.push_back(from);
    }
    if (verdict.verdict == verify::Verdict::kAgrees && !verdict.detail.empty()) remarks_.add({from, verdict.detail});
  }

  [[nodiscard]] std::string text() const {
    std::string untested;
    for (const auto& [reason, methods] : untested_) {
      untested += fmt::format("   {}:\n{}", printable(reason), wrapped("     ", methods));
    }
    return titled("Differ", differing_) + titled("Repaired, found by running", repaired_) +
           titled("Agree", agreeing_.text(3)) + titled("Remarks on those that agree", remarks_.text(3)) +
           titled("Untested", untested) +
           titled("No replacement", explained_ + (unmapped_.empty() ? "" : wrapped("   ", unmapped_)));
  }

 private:
  static std::string titled(std::string_view title, const std::string& body) {
    return body.empty() ? "" : fmt::format("\n{}:\n{}", title, body);
  }

  static std::string entry(std::string_view heading, const verify::MethodVerdict& verdict) {
    std::string text = fmt::format("   {}\n", printable(heading));
    for (const auto line : split(verdict.counterexample, '\n')) text += fmt::format("       {}\n", printable(line));
    return text;
  }

  void add_repair(const MethodMatch& method, const verify::MethodVerdict& verdict) {
    const std::string earlier = verdict.repaired_from.value_or("");
    const std::string before = earlier.empty() ? "was unmapped"
                               : verdict.counterexample.empty()
                                   ? "was " + short_signature(earlier)
                                   : fmt::format("was {}, which differs:", short_signature(earlier));
    repaired_ += entry(fmt::format("{} -> {} agrees in {}; {}", short_signature(method.from), replacement_text(method),
                                   counted(verdict.calls, "call"), before),
                       verdict);
  }

  std::string differing_;
  std::string repaired_;
  TextTable agreeing_{"lllr"};
  TextTable remarks_{"ll"};
  std::map<std::string, std::vector<std::string>> untested_;
  std::string explained_;
  std::vector<std::string> unmapped_;
};

std::string verdict_totals(const verify::Verification& verification) {
  const auto& verdicts = verification.verdicts;
  const auto count = [&](verify::Verdict verdict) {
    return std::ranges::count(verdicts, verdict, &verify::MethodVerdict::verdict);
  };
  const auto repaired =
      std::ranges::count_if(verdicts, [](const auto& each) { return each.repaired_from.has_value(); });
  int unmapped = 0;
  for (std::size_t i = 0; i < verdicts.size(); ++i) {
    unmapped +=
        verdicts[i].verdict == verify::Verdict::kUnmapped && !verification.result.candidates[0].methods[i].incidental;
  }
  return fmt::format(
      "\nMethods and constructors: {} agree ({} repaired), {} differ, {} untested, {} with no replacement. Seed {}.\n",
      count(verify::Verdict::kAgrees), repaired, count(verify::Verdict::kDiffers), count(verify::Verdict::kUntested),
      unmapped, verification.seed);
}

void add_verdict(Json& method, const verify::MethodVerdict& verdict) {
  if (!verdict.expression.empty()) {
    method.erase("reason");
    method["expression"] = verdict.expression;
  }
  if (verdict.verdict != verify::Verdict::kUnmapped) method["verdict"] = name_of(verdict.verdict);
  if (verdict.verdict == verify::Verdict::kAgrees) method["calls"] = verdict.calls;
  if (verdict.verdict == verify::Verdict::kUntested) method["reason"] = verdict.detail;
  if (!verdict.detail.empty()) method["detail"] = verdict.detail;
  if (!verdict.counterexample.empty()) method["counterexample"] = verdict.counterexample;
  if (verdict.repaired_from) {
    method["repaired_from"] = verdict.repaired_from->empty() ? Json(nullptr) : Json(*verdict.repaired_from);
  }
}

}  // namespace

std::string verification_text(const verify::Verification& verification) {
  const Candidate& candidate = verification.result.candidates.at(0);
  std::string text = heading_text("Ran ", verification.result.query) + heading_text("against ", candidate.type);
  text += notes_text("   Note: ", verification.result.notes) + notes_text("   Note: ", candidate.notes);
  VerdictSections sections;
  for (std::size_t i = 0; i < candidate.methods.size(); ++i) {
    sections.add(candidate.methods[i], verification.verdicts.at(i));
  }
  return text + verdict_totals(verification) + sections.text();
}

std::string verification_json(const verify::Verification& verification) {
  Json result = json_of(verification.result);
  Json& methods = result["candidates"][0]["methods"];
  for (std::size_t i = 0; i < methods.size(); ++i) add_verdict(methods[i], verification.verdicts.at(i));
  return json_document({{"seed", verification.seed}, {"results", Json::array({result})}});
}

}  // namespace classfinder::report
