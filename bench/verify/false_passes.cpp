// Counts the wrong answers that `verify` passes, and the right ones that it finds, on labelled pairs of classes.
//
// A decoy is a call that type-checks in a labelled method's place, and that the label does not accept. Each is written
// into the mapper's map as that method's answer, and the map is checked as a user's would be.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <set>

#include "base/sets.h"
#include "classfinder/error.h"
#include "eval/labels/cases.h"
#include "verify/verify.h"

namespace classfinder {
namespace {

constexpr std::string_view kUsage = R"(usage: false_passes INDEX LABEL_FILE... [--KEY VALUE]...
  --only TEXT       only the pairs whose query's name has this text; may be repeated
  --decoys N        at most the N likeliest decoys of each method; 0 for the ordinary runs alone
  --share PERCENT   how many of a pair's labelled methods get a decoy in one map (25); 0 for one at a time
  --recall PERCENT  fail if the recall of the ordinary runs is lower (0)
  --seed N          the seed of the trials (1)
It fails if any wrong answer agrees.
)";

struct BenchOptions {
  std::vector<std::string> files;  ///< The index, then the labels.
  std::vector<std::string> only;
  std::map<std::string, std::size_t> numbers{{"--decoys", SIZE_MAX}, {"--share", 25}, {"--recall", 0}, {"--seed", 1}};
};

BenchOptions parse_bench_options(std::span<char*> words) {
  BenchOptions options;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string word = words[i];
    if (!word.starts_with("--")) {
      options.files.push_back(word);
    } else if (++i < words.size() && word == "--only") {
      options.only.emplace_back(words[i]);
    } else if (i < words.size() && options.numbers.contains(word)) {
      options.numbers[word] = std::stoul(words[i]);
    } else {
      throw UsageError(std::string(kUsage));
    }
  }
  if (options.files.size() < 2) throw UsageError(std::string(kUsage));
  return options;
}

std::string spelled(const std::optional<java::Expr>& answer) {
  const auto* call = answer ? java::as_single_call(*answer) : nullptr;
  return call == nullptr ? "-" : eval::spelling(*call);
}

struct LabelledMethod {
  std::size_t position = 0;  ///< In the map.
  std::vector<std::string> accepted;
  std::vector<java::Expr> decoys;  ///< Those that no map has yet.
};

struct Counts {
  int replaceable = 0;  ///< This and the next four are of the ordinary runs.
  int agree = 0;
  int agree_rightly = 0;
  int repairs = 0;
  int right_repairs = 0;
  int maps = 0;
  int decoys = 0;
  int decoys_untested = 0;
  int decoys_passed = 0;
  int other_wrong = 0;  ///< Distinct wrong answers, such as repairs, that agreed in the maps with decoys.
  std::vector<double> seconds;
};

class PairBench {
 public:
  PairBench(search::Searcher& searcher, const eval::MapCase& pair, const BenchOptions& options, Counts& counts)
      : verifier_(searcher, pair.query.ref.name, pair.candidate.ref.name, Settings{.hints = false}),
        options_(options),
        counts_(counts) {
    for (const auto& label : pair.methods) add_label(label);
  }

  void run() {
    std::vector<verify::ReplacementMap> maps{verifier_.map()};
    std::vector<std::set<std::size_t>> forced(1);
    while (std::ranges::any_of(labels_, [](const auto& label) { return !label.decoys.empty(); })) {
      forced.push_back(force_decoys(maps.emplace_back(verifier_.map())));
    }
    const auto results = verifier_.check(maps, {.seed = options_.numbers.at("--seed"), .time_limit = 3600});
    for (std::size_t i = 0; i < results.size(); ++i) {
      for (const auto& note : results[i].result.notes) {
        if (note.starts_with("The run is incomplete")) throw Error(note);
      }
      i == 0 ? score_ordinary(results[i]) : score_decoys(results[i], forced[i]);
    }
  }

 private:
  void add_label(const eval::MethodLabel& label) {
    const auto& methods = verifier_.methods();
    const auto found = std::ranges::find(methods, label.method, &verify::MethodAlternatives::from);
    if (found == methods.end()) throw Error("the map lacks the labelled method " + java::signature(label.method));
    LabelledMethod method{.position = static_cast<std::size_t>(found - methods.begin())};
    for (const auto& answer : label.accepted) method.accepted.push_back(spelled(answer));
    for (const auto& each : found->alternatives) {
      const bool wanted = method.decoys.size() < options_.numbers.at("--decoys");
      if (wanted && !contains(method.accepted, spelled(each))) method.decoys.push_back(each);
    }
    labels_.push_back(std::move(method));
  }

  /// Gives a decoy to the methods that have the most left, and returns their positions.
  std::set<std::size_t> force_decoys(verify::ReplacementMap& map) {
    std::ranges::stable_sort(labels_, std::greater(), [](const auto& label) { return label.decoys.size(); });
    const std::size_t count = std::max<std::size_t>(1, labels_.size() * options_.numbers.at("--share") / 100);
    std::set<std::size_t> positions;
    for (auto& label : labels_) {
      if (positions.size() == count || label.decoys.empty()) break;
      map[label.position].to = label.decoys.back();
      label.decoys.pop_back();
      positions.insert(label.position);
    }
    return positions;
  }

  void score_ordinary(const verify::Verification& result) {
    std::ranges::sort(labels_, {}, &LabelledMethod::position);
    for (const auto& label : labels_) {
      const auto& verdict = result.verdicts[label.position];
      const bool agrees = verdict.verdict == verify::Verdict::kAgrees;
      const bool right = agrees && contains(label.accepted, spelled(result.replacements[label.position].to));
      counts_.replaceable += static_cast<int>(!label.accepted.empty());
      counts_.agree += static_cast<int>(agrees);
      counts_.agree_rightly += static_cast<int>(right);
      counts_.repairs += static_cast<int>(verdict.repaired_from.has_value());
      counts_.right_repairs += static_cast<int>(verdict.repaired_from.has_value() && right);
      if (!right && (agrees || !label.accepted.empty())) print(agrees ? "WRONG" : "missed", result, label);
    }
  }

  void score_decoys(const verify::Verification& result, const std::set<std::size_t>& forced) {
    ++counts_.maps;
    for (const auto& label : labels_) {
      const auto& verdict = result.verdicts[label.position];
      const bool decoy = forced.contains(label.position);
      counts_.decoys += static_cast<int>(decoy);
      counts_.decoys_untested += static_cast<int>(decoy && verdict.verdict == verify::Verdict::kUntested);
      const std::string answer = spelled(result.replacements[label.position].to);
      if (verdict.verdict != verify::Verdict::kAgrees || contains(label.accepted, answer)) continue;
      if (decoy && !verdict.repaired_from) {
        ++counts_.decoys_passed;
        print("DECOY", result, label);
      } else if (other_wrong_.emplace(label.position, answer).second) {
        ++counts_.other_wrong;
        print("BESIDE", result, label);
      }
    }
  }

  static void print(std::string_view kind, const verify::Verification& result, const LabelledMethod& label) {
    const auto& replacement = result.replacements[label.position];
    const auto& verdict = result.verdicts[label.position];
    fmt::print("  {:6} {} -> {} [{}{}{}], labelled {}\n", kind, java::signature(replacement.from),
               spelled(replacement.to), name_of(verdict.verdict), verdict.detail.empty() ? "" : ": ", verdict.detail,
               label.accepted.empty() ? "-" : label.accepted.front());
  }

  verify::PairVerifier verifier_;
  const BenchOptions& options_;
  Counts& counts_;
  std::vector<LabelledMethod> labels_;
  std::set<std::pair<std::size_t, std::string>> other_wrong_;
};

/// Returns whether the targets are met.
bool report(Counts counts, const BenchOptions& options) {
  const double recall = 100.0 * counts.agree_rightly / std::max(counts.replaceable, 1);
  fmt::print("ordinary runs: {} of {} that agree are right; recall {:.1f}% ({} of {}); {} of {} repairs are right\n",
             counts.agree_rightly, counts.agree, recall, counts.agree_rightly, counts.replaceable, counts.right_repairs,
             counts.repairs);
  fmt::print("decoys: {} of {} pass and {} are untested, in {} maps; {} other wrong answers agree in those maps\n",
             counts.decoys_passed, counts.decoys, counts.decoys_untested, counts.maps, counts.other_wrong);
  std::ranges::sort(counts.seconds);
  fmt::print("seconds for each of {} pairs: median {:.1f}, most {:.1f}\n", counts.seconds.size(),
             counts.seconds[counts.seconds.size() / 2], counts.seconds.back());
  return counts.agree == counts.agree_rightly && counts.decoys_passed + counts.other_wrong == 0 &&
         recall >= static_cast<double>(options.numbers.at("--recall"));
}

bool run_benchmark(const BenchOptions& options) {
  const index::Index index(options.files.front());
  search::Searcher searcher(index, cluster::World(), 1);
  const auto cases = eval::find_cases(eval::read_labels(std::span(options.files).subspan(1)), searcher);
  Counts counts;
  for (const auto& pair : cases.maps) {
    const auto selects = [&](const std::string& text) { return pair.query.ref.name.find(text) != std::string::npos; };
    if (!options.only.empty() && std::ranges::none_of(options.only, selects)) continue;
    fmt::print("{} -> {}\n", pair.query.ref.name, pair.candidate.ref.name);
    const auto start = std::chrono::steady_clock::now();
    PairBench(searcher, pair, options, counts).run();
    counts.seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    fmt::print("  {:.1f} s\n", counts.seconds.back());
    std::fflush(stdout);
  }
  if (counts.seconds.empty()) throw UsageError("no pair was selected");
  return report(counts, options);
}

}  // namespace
}  // namespace classfinder

int main(int argc, char** argv) {
  try {
    return classfinder::run_benchmark(classfinder::parse_bench_options(std::span(argv, argc).subspan(1))) ? 0 : 1;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
  }
}
