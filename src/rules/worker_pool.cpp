#include "rules/worker_pool.h"

#include <fmt/format.h>

#include <filesystem>
#include <numeric>
#include <set>

#include "base/file.h"
#include "base/hash.h"
#include "base/sets.h"
#include "classfinder/error.h"
#include "cluster/messages.h"
#include "cluster/sharing.h"
#include "jvm/worker_jar.h"

namespace classfinder::rules {
namespace {

constexpr std::size_t kJournalSize = 4096;
constexpr std::size_t kMostBlockedCalls = 6;
constexpr int kSupplyRounds = 6;
/// Only a fault reaches it: the search is bounded by its work, and the worker's watchdog ends a call that hangs.
constexpr std::chrono::minutes kRequestTimeLimit{10};

std::uint64_t hash_of_contents(const std::string& path, std::uint64_t seed) {
  if (!std::filesystem::is_directory(path)) return hash(read_file(path), seed);
  std::set<std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (entry.is_regular_file()) files.insert(entry.path().string());
  }
  for (const auto& file : files) seed = hash(read_file(file), hash(file.substr(path.size()), seed));
  return seed;
}

std::uint64_t hash_of_settings(const index::Index& index, const RulesRequest& request, const std::string& java_home) {
  const Settings& s = request.settings;
  const jvm::Message all{
      index.checksum(), request.seed,     request.memory,    request.sandbox, s.preset,           s.to,
      s.release,        s.hints,          s.include,         s.exclude,       s.licenses,         s.without,
      s.candidates,     s.type_threshold, s.field_threshold, s.field_weight,  s.method_threshold, s.method_weight,
      s.inline_depth,   s.inherit_depth,  CF_VERSION};
  const std::string release = java_home + "/release";
  return hash(jvm::line_of(all),
              hash(jvm::worker_jar(), hash(std::filesystem::exists(release) ? read_file(release) : java_home)));
}

/// Empty unless the file holds a whole answer to this task.
std::string cached_answer(const std::string& file, const std::string& key) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return {};
  const auto entry = jvm::Message::parse(read_file(file), nullptr, /*allow_exceptions=*/false);
  const bool fits = entry.is_array() && entry.size() == 3 && entry[0] == key && entry[1].is_string() &&
                    entry[2] == hash(entry[1].get_ref<const std::string&>());
  return fits ? entry[1].get<std::string>() : "";
}

}  // namespace

WorkerPool::WorkerPool(const index::Index& index, const RulesRequest& request, const TargetClasses& target,
                       bool is_long)
    : index_(index),
      request_(request),
      own_class_path_(jvm::expand_class_path(request.classpath)),
      jvm_(workspace_, {.confined = request.sandbox,
                        .heap_mib = static_cast<std::uint64_t>(request.memory),
                        .time_limit = std::chrono::hours(24 * 365),
                        .jit = is_long ? jvm::JitTier::kOptimizing : jvm::JitTier::kQuick}),
      worker_(workspace_, jvm_),
      builder_(index, workspace_, jvm_, own_class_path_),
      opening_{{"type", "open"},
               {"packages", target.packages()},
               {"release", request.settings.release},
               {"seed", request.seed},
               {"confined", request.sandbox}},
      settings_hash_(hash_of_settings(index, request, jvm_.home())),
      jvms_(static_cast<std::size_t>(request.threads)) {
  opening_["classes"] = jvm::Message::array();
  for (const auto& type : target.all()) opening_["classes"].push_back({{"name", type.name}, {"uses", type.uses}});
  for (auto& each : jvms_) each.journal = workspace_.write(workspace_.new_folder() + "/journal", "");
}

void WorkerPool::add_code(const search::ResolvedClass& resolved, const std::string& typed) {
  const bool in_jar = resolved.row && index_.class_file(*resolved.row).find(".jar!") != std::string::npos;
  if (in_jar && contains(added_libraries_, index_.library(*resolved.row))) return;
  if (in_jar) added_libraries_.push_back(index_.library(*resolved.row));
  if (resolved.row && index_.traits(*resolved.row).in_jdk != 0) return;
  const auto holds = [&](const std::string& path) { return jvm::holds_class(path, java::binary_name(*resolved.type)); };
  if (!resolved.row || std::ranges::none_of(own_class_path_, holds)) builder_.add(resolved, typed);
}

/// The user's own versions come first.
void WorkerPool::renew_class_path() {
  std::vector<std::string> paths = own_class_path_;
  for (const auto& path : builder_.class_path()) {
    if (!contains(paths, path)) paths.push_back(path);
  }
  if (hash_ != 0 && paths == class_path_) return;
  class_path_ = std::move(paths);
  hash_ = settings_hash_;
  for (const auto& path : class_path_) hash_ = hash_of_contents(path, hash_);
  for (auto& each : jvms_) each.session.reset();
}

std::vector<jvm::Message> WorkerPool::run(std::string_view stage, std::span<const WorkerTask> tasks,
                                          const cluster::World& world, Progress& progress) {
  std::vector<jvm::Message> replies(tasks.size());
  std::vector<std::uint32_t> open(tasks.size());
  std::iota(open.begin(), open.end(), 0);
  for (int round = 0; round < kSupplyRounds && !open.empty(); ++round) {
    world.run_or_fail_together([&] { renew_class_path(); });
    // Neighbours stay together, since a JVM keeps what it has learnt of a class.
    const auto shard = cluster::shard(open.size(), world.rank(), world.size());
    const auto own = std::span(open).subspan(shard.begin, shard.size());
    std::vector<std::string> answers(tasks.size());
    progress.begin(stage, own.size());
    const auto done =
        cluster::share_work(world, {own.begin(), own.end()}, request_.threads, [&](std::uint32_t task, int thread) {
          answers[task] = answer(tasks[task], thread);
          if (std::ranges::binary_search(own, task)) progress.advance(1);
        });
    cluster::all_gather_sparse(world, answers, done);
    progress.end();

    std::vector<std::uint32_t> lacking;
    std::set<std::string> missing;
    for (const auto task : open) {
      replies[task] = jvm::Message::parse(answers[task]);
      for (const auto& reply : replies[task]) {
        if (reply.at("type") != "missing") continue;
        missing.insert(reply.at("class").get<std::string>());
        if (!contains(lacking, task)) lacking.push_back(task);
      }
    }
    bool supplied = false;
    world.run_or_fail_together([&] {
      for (const auto& name : missing) supplied = builder_.supply(name) || supplied;
    });
    open = supplied ? lacking : std::vector<std::uint32_t>();
  }
  return replies;
}

std::string WorkerPool::answer(const WorkerTask& task, int thread) {
  const std::string file = fmt::format("{}/{:016x}/{:016x}.json", request_.cache, hash_, hash(task.key));
  if (std::string cached = request_.cache.empty() ? "" : cached_answer(file, task.key); !cached.empty()) return cached;
  jvm::Answer answer = ask(task.request(thread), jvms_[static_cast<std::size_t>(thread)]);
  if (answer.status != jvm::Answer::Status::kDone) {
    // It may have been killed from outside, so the next run tries again.
    return jvm::line_of(jvm::Message::array({{{"type", "skipped"}, {"cause", answer.cause}}}));
  }
  std::string text = jvm::line_of(jvm::Message(answer.replies));
  if (!request_.cache.empty()) replace_file(file, jvm::line_of({task.key, text, hash(text)}));
  return text;
}

/// Asks again without each call that ended the JVM.
jvm::Answer WorkerPool::ask(jvm::Message request, WarmJvm& warm) {
  std::vector<verify::BlockedCall> blocked;
  request["blocked"] = jvm::Message::array();
  while (true) {
    if (!warm.session || !warm.session->is_warm()) open(warm);
    jvm::Answer answer = warm.session->ask(request, kRequestTimeLimit);
    if (answer.status != jvm::Answer::Status::kEnded) return answer;
    const auto last = verify::parse_journal(read_file(warm.journal), /*flooded=*/false);
    if (!last || contains(blocked, *last)) return answer;
    if (blocked.size() == kMostBlockedCalls) {
      return {.replies = {{{"type", "skipped"}, {"cause", "too many of its calls hang or end the JVM"}}}};
    }
    blocked.push_back(*last);
    request["blocked"].push_back({{"call", last->call}, {"cause", last->cause}});
  }
}

void WorkerPool::open(WarmJvm& warm) {
  workspace_.write(warm.journal, std::string(kJournalSize, '\0'));
  // With these defaults, an expression that names UTF-8 or UTC is not taken for one that uses the default.
  // The zone has summer time, and is half an hour off.
  const jvm::JavaJob job{.arguments = {"-Duser.timezone=America/St_Johns", "-Dfile.encoding=ISO-8859-15",
                                       "-XX:-OmitStackTraceInFastThrow", "-XX:MaxJavaStackTraceDepth=6", "-Xss2m",
                                       "--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED"},
                         .readable = class_path_,
                         .writable = {warm.journal}};
  warm.session =
      std::make_unique<jvm::Session>(jvm_, worker_.job("classfinder.rules.Main", worker_.with_virtual_clock(job)));
  jvm::Message opening = opening_;
  opening["class_path"] = class_path_;
  opening["journal"] = warm.journal;
  if (const auto answer = warm.session->ask(opening, kRequestTimeLimit); answer.status != jvm::Answer::Status::kDone) {
    throw Error("cannot start the JVM that checks the rules: " + answer.cause);
  }
}

}  // namespace classfinder::rules
