#include "cli/commands/default_index.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <vector>

#include "base/hash.h"
#include "base/sets.h"
#include "base/text/display.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cluster/messages.h"
#include "corpus/origins/jdk.h"
#include "corpus/skip_file.h"
#include "index/build.h"
#include "index/info.h"
#include "jvm/class_path.h"

namespace classfinder::cli {
namespace {

namespace fs = std::filesystem;

/// An index of the JDK alone has about 80 MB.
constexpr std::size_t kCachedIndexes = 8;
constexpr std::string_view kJdkPrefix = "jdk-";
constexpr std::string_view kClassPathPrefix = "classpath-";
constexpr std::string_view kCacheRemedy =
    "Set XDG_CACHE_HOME to a folder that you can write, or name an index with --index.";

/// The root chooses it for all MPI ranks, whose environments may differ.
struct DefaultIndexPlan {
  std::string jdk_index;
  std::string index;  ///< The same as `jdk_index` if the corpus is only the JDK.
  std::vector<std::string> corpus = {"jdk"};
  bool is_new = false;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(jdk_index, index, corpus, is_new);
  }
};

bool is_cached(const std::string& index) {
  std::error_code ignored;
  return fs::exists(index, ignored);
}

/// The name depends on which files are indexed, and not on their contents: an update takes care of those.
std::string cached_path(const fs::path& folder, std::string_view prefix, std::span<const std::string> inputs) {
  const std::string key = fmt::format("{} {}\n{}", CF_VERSION, index::kFormatVersion, join(inputs, "\n"));
  return folder / fmt::format("{}{:016x}.h5", prefix, hash(key));
}

DefaultIndexPlan plan_for(const RunRequest& request) {
  DefaultIndexPlan plan;
  const auto add = [&](const std::string& part) {
    if (!contains(plan.corpus, part)) plan.corpus.push_back(part);
  };
  for (const std::string& part : request.corpus) {
    const bool list = part.starts_with('@');
    if (part != "jdk") add((list ? "@" : "") + fs::absolute(part.substr(list ? 1 : 0)).lexically_normal().string());
  }
  for (const std::string& entry : jvm::expand_class_path(request.classpath)) add(entry);

  const fs::path folder = cache_folder();
  std::vector<std::string> inputs = corpus::jdk_files();
  plan.index = plan.jdk_index = cached_path(folder, kJdkPrefix, inputs);
  if (plan.corpus.size() > 1) {
    inputs.insert(inputs.end(), plan.corpus.begin(), plan.corpus.end());
    plan.index = cached_path(folder, kClassPathPrefix, inputs);
  }
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw Error(fmt::format("cannot make the cache {}: {}. {}", folder.string(), error.message(), kCacheRemedy));
  }
  plan.is_new = !is_cached(plan.index);
  return plan;
}

/// Access times are set by hand, since many file systems do not keep them.
void mark_as_used(const std::string& index) {
  const std::array<timespec, 2> times = {{{.tv_nsec = UTIME_NOW}, {.tv_nsec = UTIME_OMIT}}};
  utimensat(AT_FDCWD, index.c_str(), times.data(), 0);
}

index::BuildSummary update_cached(const RunContext& run, index::BuildOptions options) {
  options.threads = run.threads;
  options.waits = true;
  if (run.world.is_root() && options.corpus.size() == 1 && !is_cached(options.index)) {
    run.console.tell(
        fmt::format("No --index was given, so the JDK is indexed into {}. This is done only once.\n", options.index));
  }
  auto summary = index::build(options, run.world, run.console);
  run.console.end();
  return summary;
}

/// A jar that cannot be read would otherwise show only as classes that are missing.
void warn_of_skipped_entries(const DefaultIndexPlan& plan, Console& console) {
  for (const corpus::SkippedFile& file : index::info(plan.index).skipped) {
    const auto is_file = [&](const std::string& entry) {
      return entry == file.location || entry.ends_with('/' + file.location);
    };
    if (file.reason != corpus::reason::kNoJava && std::ranges::any_of(plan.corpus, is_file)) {
      console.warn(fmt::format("{} is left out of the index: {}", file.location, file.reason));
    }
  }
}

}  // namespace

fs::path cache_folder() {
  const auto variable = [](const char* name) {
    return fs::path(std::getenv(name) == nullptr ? "" : std::getenv(name));
  };
  // The XDG specification says to ignore a relative path.
  if (const fs::path cache = variable("XDG_CACHE_HOME"); cache.is_absolute()) return cache / "classfinder";
  if (const fs::path home = variable("HOME"); home.is_absolute()) return home / ".cache/classfinder";
  throw Error(fmt::format("there is no home folder to keep an index in. {}", kCacheRemedy));
}

void trim_cache(const fs::path& folder, std::size_t kept) {
  constexpr std::time_t kDay = std::time_t{24} * 60 * 60;
  std::vector<std::pair<std::time_t, fs::path>> by_use;
  std::error_code ignored;
  for (const fs::path& file : fs::directory_iterator(folder, ignored)) {
    const std::string name = file.filename();
    const bool ours = name.ends_with(".h5") && (name.starts_with(kJdkPrefix) || name.starts_with(kClassPathPrefix));
    struct stat status {};
    if (ours && stat(file.c_str(), &status) == 0) by_use.emplace_back(status.st_atime, file);
  }
  std::ranges::sort(by_use, std::greater());
  for (std::size_t i = kept; i < by_use.size(); ++i) {
    if (std::time(nullptr) - by_use[i].first > kDay) fs::remove(by_use[i].second, ignored);
  }
}

std::string prepare_default_index(const RunContext& run) {
  const RunRequest& request = run.request;
  DefaultIndexPlan plan;
  run.world.run_or_fail_together([&] {
    if (run.world.is_root()) plan = plan_for(request);
  });
  cluster::broadcast(run.world, plan);

  const bool extends_jdk = plan.index != plan.jdk_index;
  if (extends_jdk && plan.is_new && !request.rebuild) {
    update_cached(run, {.index = plan.jdk_index, .corpus = {"jdk"}});
    if (run.world.is_root()) {
      run.console.tell(fmt::format("Adding the class path to the JDK's index, in {}.\n", plan.index));
      // An update never writes into the file that it starts from. If linking fails, another run was first or the file
      // system has no links, and then the update builds the index from nothing.
      std::error_code ignored;
      fs::create_hard_link(plan.jdk_index, plan.index, ignored);
      mark_as_used(plan.jdk_index);
    }
  }
  const auto summary = update_cached(
      run, {.index = plan.index, .corpus = plan.corpus, .reading = request.reading, .rebuild = request.rebuild});
  if (!run.world.is_root()) return plan.index;

  mark_as_used(plan.index);
  if (plan.is_new) trim_cache(fs::path(plan.index).parent_path(), kCachedIndexes);
  if (summary.written) {
    run.console.tell(
        fmt::format("{} {}: {}.\n", plan.is_new ? "Built" : "Updated", plan.index, counted(summary.classes, "class")));
  }
  if (summary.written && extends_jdk) warn_of_skipped_entries(plan, run.console);
  if (summary.written && summary.retraining_due) {
    run.console.tell(fmt::format(
        "Much of it is new to the embedding. For the best results, run: cf_mpi train --index {}\n", plan.index));
  }
  return plan.index;
}

}  // namespace classfinder::cli
