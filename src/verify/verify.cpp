#include "verify/verify.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/file.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "jvm/class_path.h"
#include "jvm/class_path_builder.h"
#include "jvm/worker_jar.h"
#include "verify/protocol.h"

namespace classfinder::verify {
namespace {

/// The harness finds the rest by reflection; these only say which to try first.
constexpr int kRankedAlternatives = 8;
constexpr std::size_t kJournalBytes = 4096;

void check_options(const VerifyOptions& options) {
  if (options.sequences < 1 || options.sequences > 1'000'000) {
    throw UsageError("--sequences must be from 1 to 1000000.");
  }
  if (options.time_limit < 1) throw UsageError("--time-limit must be at least 1 second.");
  if (options.memory < 16) throw UsageError("--memory must be at least 16 MiB.");
  if (jvm::worker_jar().empty()) {
    throw Error(
        "this cf_mpi was built without a JDK, so it cannot verify. Install JDK 17 or later (on Debian: apt install "
        "default-jdk-headless), then run cmake and build again.");
  }
}

/// Runs the harness until it gets through: again for each dependency that it lacked, and for each call that ended it.
class HarnessRunner {
 public:
  HarnessRunner(const index::Index& index, const VerifyOptions& options)
      : options_(options),
        extra_(jvm::expand_class_path(options.classpath)),
        jvm_(workspace_, {.confined = options.sandbox,
                          .heap_mib = static_cast<std::uint64_t>(options.memory),
                          .time_limit = std::chrono::seconds(options.time_limit)}),
        query_(index, workspace_, jvm_, extra_),
        candidate_(index, workspace_, jvm_, extra_),
        jar_(workspace_.write("harness.jar", jvm::worker_jar())) {}

  jvm::ClassPathBuilder& query() { return query_; }
  jvm::ClassPathBuilder& candidate() { return candidate_; }

  /// Leaves `failure` set if the run was cut short.
  HarnessReply run(HarnessPlan plan) {
    HarnessReply best;
    while (true) {
      const jvm::Completion completion = start(plan);
      HarnessReply reply = parse_reply(completion.output);
      reply.verdicts.merge(best.verdicts);  // What an earlier run found stands where this one got less far.
      best = std::move(reply);
      if (completion.ending == jvm::Ending::kTimeLimit || best.late) {
        return cut_short(best, "the time limit was reached; raise it with --time-limit");
      }
      if (supply(best)) continue;
      if (!best.failure.empty()) throw Error(best.failure);
      if (best.done) return best;
      const std::string journal = read_file(plan.journal);
      const auto ban = parse_journal(journal, completion.ending == jvm::Ending::kOutputLimit);
      if (ban && plan.bans.insert(*ban).second) continue;
      if (journal.starts_with('\0')) {
        throw Error(fmt::format("the JVM did not start: {}", trim(completion.output).substr(0, 500)));
      }
      return cut_short(best, "a thread of one of the classes ended the JVM");
    }
  }

 private:
  static HarnessReply cut_short(HarnessReply reply, std::string reason) {
    reply.failure = std::move(reason);
    return reply;
  }

  jvm::Completion start(HarnessPlan& plan) {
    plan.query.class_path = query_.class_path();
    plan.candidate.class_path = candidate_.class_path();
    plan.journal = workspace_.write("journal", std::string(kJournalBytes, '\0'));
    // The harness stops by itself a little sooner, so that it can report what it has.
    plan.seconds = jvm_.time_left().count() * 4 / 5000;
    const std::string file = workspace_.write("plan", plan_text(plan, options_));
    jvm::JavaJob job{.arguments = {"-cp", jar_, "classfinder.verify.Main", file},
                     .readable = {jar_, file},
                     .writable = {plan.journal}};
    for (const auto* side : {&plan.query, &plan.candidate}) {
      job.readable.insert(job.readable.end(), side->class_path.begin(), side->class_path.end());
    }
    return jvm_.run(job);
  }

  bool supply(const HarnessReply& reply) {
    bool added = false;
    for (const auto& name : reply.missing_for_query) added = query_.supply(name) || added;
    for (const auto& name : reply.missing_for_candidate) added = candidate_.supply(name) || added;
    return added;
  }

  const VerifyOptions& options_;
  std::vector<std::string> extra_;
  jvm::Workspace workspace_;
  jvm::Jvm jvm_;
  jvm::ClassPathBuilder query_;
  jvm::ClassPathBuilder candidate_;
  std::string jar_;
};

/// The verdict on one method. A repair is written into the method's row of the map.
MethodVerdict settle(MethodMatch& method, const HarnessReply& reply) {
  const auto found = reply.verdicts.find(method.from);
  if (found == reply.verdicts.end()) {
    if (method.to.empty()) return {};
    return {.verdict = Verdict::kUntested, .detail = reply.failure};
  }
  const HarnessVerdict& answer = found->second;
  MethodVerdict verdict = answer.verdict;
  if (!answer.repair.empty()) {
    verdict.repaired_from = method.to;
    method = {.from = method.from, .to = answer.repair, .arguments = answer.arguments, .reason = "found by running"};
  }
  return verdict;
}

}  // namespace

Verification verify(search::Searcher& searcher, const std::string& query, const std::string& candidate,
                    const Settings& settings, const VerifyOptions& options, Progress& progress) {
  check_options(options);
  const search::ResolvedClass original = searcher.resolve(query);
  const search::ResolvedClass replacement = searcher.resolve(candidate);
  Verification verification{.result = searcher.map(original, replacement, settings).result, .seed = options.seed};
  Candidate& pair = verification.result.candidates.front();

  HarnessPlan plan{.query = {java::binary_name(*original.type)},
                   .candidate = {java::binary_name(*replacement.type)},
                   .methods = pair.methods};
  std::map<java::MethodRef, int> sent;
  for (const auto& alternative : searcher.alternatives(original, replacement, settings)) {
    if (options.repair && ++sent[alternative.replacement.from] <= kRankedAlternatives) {
      plan.alternatives.push_back(search::match_of(alternative.replacement));
    }
  }

  HarnessRunner runner(searcher.index(), options);
  progress.begin("Running both classes", 1);
  runner.query().add(original, query);
  runner.candidate().add(replacement, candidate);
  const HarnessReply reply = runner.run(std::move(plan));
  progress.end();

  if (!reply.failure.empty()) verification.result.notes.push_back("The run is incomplete: " + reply.failure + ".");
  for (auto& method : pair.methods) verification.verdicts.push_back(settle(method, reply));
  pair.mapped = static_cast<int>(std::ranges::count_if(pair.methods, [](const MethodMatch& method) {
    return !method.to.empty() && !method.from.starts_with(java::kConstructor);
  }));
  return verification;
}

}  // namespace classfinder::verify
