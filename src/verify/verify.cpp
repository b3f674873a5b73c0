#include "verify/verify.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/file.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "jvm/class_path.h"
#include "jvm/class_path_builder.h"
#include "verify/protocol.h"

namespace classfinder::verify {
namespace {

constexpr std::size_t kJournalBytes = 4096;
constexpr std::string_view kOutOfTime = "the time limit was reached; raise it with --time-limit";

void check_options(const VerifyOptions& options) {
  if (options.sequences < 1 || options.sequences > 1'000'000) {
    throw UsageError("--sequences must be from 1 to 1000000.");
  }
  if (options.time_limit < 1) throw UsageError("--time-limit must be at least 1 second.");
  if (options.memory < 16) throw UsageError("--memory must be at least 16 MiB.");
  jvm::Worker::require();
}

/// The verdicts on the first maps, and why there are none on the others.
struct WorkerResult {
  std::vector<CheckedMap> maps;
  std::string interruption;
};

/// Runs the worker until it gets through: again for each dependency that it lacked, and for each call that ended it.
class WorkerRunner {
 public:
  WorkerRunner(const index::Index& index, const VerifyOptions& options)
      : options_(options),
        extra_(jvm::expand_class_path(options.classpath)),
        jvm_(workspace_, {.confined = options.sandbox,
                          .heap_mib = static_cast<std::uint64_t>(options.memory),
                          .time_limit = std::chrono::seconds(options.time_limit)}),
        worker_(workspace_, jvm_),
        original_(index, workspace_, jvm_, extra_),
        replacement_(index, workspace_, jvm_, extra_) {}

  jvm::ClassPathBuilder& original() { return original_; }
  jvm::ClassPathBuilder& replacement() { return replacement_; }

  WorkerResult run(WorkerRequest request) {
    const auto maps = request.maps;
    std::vector<CheckedMap> checked;
    std::size_t settled = 0;  // The maps after these were checked without a class that has been found since.
    while (true) {
      request.maps = maps.subspan(settled);
      const jvm::WorkerRun run = start(request);
      const WorkerReply reply = parse_reply(run.replies, request);
      checked.resize(std::max(checked.size(), settled + reply.maps.size()));
      std::ranges::copy(reply.maps, checked.begin() + static_cast<std::ptrdiff_t>(settled));
      if (run.completion.ending == jvm::Ending::kTimeLimit || std::ranges::any_of(reply.maps, &CheckedMap::late)) {
        return {std::move(checked), std::string(kOutOfTime)};
      }
      if (supply(reply)) continue;
      if (!reply.failure.empty()) throw Error(reply.failure);
      settled += reply.maps.size();
      if (settled == maps.size()) return {std::move(checked), ""};
      if (!block_last_call(request, run.completion)) {
        return {std::move(checked), "a thread of one of the classes ended the JVM"};
      }
    }
  }

 private:
  jvm::WorkerRun start(WorkerRequest& request) {
    request.original.class_path = original_.class_path();
    request.replacement.class_path = replacement_.class_path();
    request.journal = workspace_.write("journal", std::string(kJournalBytes, '\0'));
    // The worker stops by itself a little sooner, so that it can report what it has.
    request.seconds = jvm_.time_left().count() * 4 / 5000;
    jvm::JavaJob job = worker_.with_virtual_clock({.writable = {request.journal}});
    for (const auto* side : {&request.original, &request.replacement}) {
      job.readable.insert(job.readable.end(), side->class_path.begin(), side->class_path.end());
    }
    return worker_.run("classfinder.verify.Main", request_message(request, options_), std::move(job));
  }

  bool supply(const WorkerReply& reply) {
    bool added = false;
    for (const auto& name : reply.missing_for_original) added = original_.supply(name) || added;
    for (const auto& name : reply.missing_for_replacement) added = replacement_.supply(name) || added;
    return added;
  }

  /// False if the JVM ended in no call that could still be blocked.
  static bool block_last_call(WorkerRequest& request, const jvm::Completion& completion) {
    const std::string journal = read_file(request.journal);
    if (journal.starts_with('\0')) {
      throw Error(fmt::format("the JVM did not start: {}", trim(completion.output).substr(0, 500)));
    }
    const auto blocked = parse_journal(journal, completion.ending == jvm::Ending::kOutputLimit);
    if (!blocked || contains(request.blocked, *blocked)) return false;
    request.blocked.push_back(*blocked);
    return true;
  }

  const VerifyOptions& options_;
  std::vector<std::string> extra_;
  jvm::Workspace workspace_;
  jvm::Jvm jvm_;
  jvm::Worker worker_;
  jvm::ClassPathBuilder original_;
  jvm::ClassPathBuilder replacement_;
};

/// For a map that the worker did not get to.
CheckedMap all_untested(const ReplacementMap& map, const std::string& reason) {
  CheckedMap checked{.late = true};
  for (const auto& replacement : map) {
    checked.methods.push_back(
        {replacement.to ? MethodVerdict{.verdict = Verdict::kUntested, .detail = reason} : MethodVerdict{}});
  }
  return checked;
}

int count_mapped(const ReplacementMap& map) {
  return static_cast<int>(
      std::ranges::count_if(map, [](const auto& each) { return each.to && !each.from.is_constructor(); }));
}

/// Writes a map, its verdicts and its repairs over the mapper's result.
Verification verification_of(const search::PairMap& mapped, const ReplacementMap& map, const CheckedMap& checked) {
  Verification verification{.result = mapped.result, .replacements = map};
  Candidate& pair = verification.result.candidates.front();

  for (std::size_t i = 0; i < map.size(); ++i) {
    const auto& [verdict, repair] = checked.methods[i];
    java::Replacement& replacement = verification.replacements[i];
    MethodMatch& method = pair.methods[i];
    if (replacement != mapped.replacements[i]) method = search::match_of(replacement);
    verification.verdicts.push_back(verdict);
    if (repair) {
      verification.verdicts.back().repaired_from = method.to;
      replacement.to = repair;
      method = search::match_of(replacement);
      method.reason = "found by running";
    }
  }
  pair.mapped = count_mapped(verification.replacements);
  return verification;
}

/// The verification of only those methods that a narrower map has.
Verification part_of(const Verification& whole, const search::PairMap& asked) {
  Verification part{.result = asked.result, .seed = whole.seed};
  part.result.notes = whole.result.notes;
  Candidate& pair = part.result.candidates.front();
  pair.methods.clear();
  for (std::size_t i = 0; i < whole.replacements.size(); ++i) {
    const auto& replacement = whole.replacements[i];
    const auto wanted = std::ranges::find(asked.replacements, replacement.from, &java::Replacement::from);
    if (wanted == asked.replacements.end()) continue;
    pair.methods.push_back(whole.result.candidates.front().methods[i]);
    pair.methods.back().incidental =
        asked.result.candidates.front().methods[wanted - asked.replacements.begin()].incidental;
    part.verdicts.push_back(whole.verdicts[i]);
    part.replacements.push_back(replacement);
  }
  pair.mapped = count_mapped(part.replacements);
  return part;
}

}  // namespace

PairVerifier::PairVerifier(search::Searcher& searcher, std::string query, std::string candidate,
                           const Settings& settings)
    : index_(searcher.index()),
      query_(std::move(query)),
      candidate_(std::move(candidate)),
      original_(searcher.resolve(query_)),
      replacement_(searcher.resolve(candidate_)),
      mapped_(searcher.map(original_, replacement_, settings)) {
  std::map<java::MethodRef, std::vector<java::Expr>> alternatives;
  for (const auto& each :
       searcher.alternatives(original_, replacement_, settings, match::AlternativeKind::kSubstitute)) {
    if (each.replacement.to) alternatives[each.replacement.from].push_back(*each.replacement.to);
  }
  for (const auto& replacement : map()) methods_.push_back({replacement.from, alternatives[replacement.from]});
}

std::vector<Verification> PairVerifier::check(std::span<const ReplacementMap> maps,
                                              const VerifyOptions& options) const {
  check_options(options);
  WorkerRunner runner(index_, options);
  runner.original().add(original_, query_);
  runner.replacement().add(replacement_, candidate_);
  const WorkerResult result = runner.run({.original = {java::binary_name(*original_.type)},
                                          .replacement = {java::binary_name(*replacement_.type)},
                                          .methods = methods_,
                                          .maps = maps});
  std::vector<Verification> verifications;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    const CheckedMap checked = i < result.maps.size() ? result.maps[i] : all_untested(maps[i], result.interruption);
    Verification& verification = verifications.emplace_back(verification_of(mapped_, maps[i], checked));
    verification.seed = options.seed;
    if (checked.late) verification.result.notes.push_back("The run is incomplete: " + result.interruption + ".");
  }
  return verifications;
}

Verification verify(search::Searcher& searcher, const std::string& query, const std::string& candidate,
                    const Settings& settings, const VerifyOptions& options, Progress& progress) {
  check_options(options);
  // A method is proven through the others, so all are run even if only some are asked for.
  Settings whole = settings;
  whole.methods.clear();
  const auto asked = settings.methods.empty()
                         ? std::nullopt
                         : std::optional(searcher.map(searcher.resolve(query), searcher.resolve(candidate), settings));
  const PairVerifier verifier(searcher, query, candidate, whole);
  progress.begin("Running both classes", 1);
  auto verifications = verifier.check(std::span(&verifier.map(), 1), options);
  progress.end();
  return asked ? part_of(verifications.front(), *asked) : std::move(verifications.front());
}

}  // namespace classfinder::verify
