// Shares requests to the Java worker among MPI ranks and threads. Each thread keeps a warm JVM, and each answer goes
// into a cache as it arrives, so that a killed run resumes.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "jvm/class_path_builder.h"
#include "jvm/session.h"
#include "rules/rules.h"
#include "rules/target_classes.h"
#include "verify/protocol.h"

namespace classfinder::rules {

struct WorkerTask {
  /// With the libraries, the JDK, the index and the settings, it must determine the request.
  std::string key;
  /// Not called if the answer is in the cache.
  std::function<jvm::Message(int thread)> request;
};

class WorkerPool {
 public:
  /// Throws if there is no JVM or no sandbox. Starts no worker yet.
  WorkerPool(const index::Index& index, const RulesRequest& request, const TargetClasses& target, bool is_long);

  /// Puts a class's library on the class path, unless the user's has the class. Call it alike on every rank.
  void add_code(const search::ResolvedClass& resolved, const std::string& typed);

  /// Collective. The replies to each task, as a JSON array, on every rank. A task that hangs or ends its JVM gets a
  /// `skipped`. One that lacked a class is done again once a library of the index has supplied that.
  [[nodiscard]] std::vector<jvm::Message> run(std::string_view stage, std::span<const WorkerTask> tasks,
                                              const cluster::World& world, Progress& progress);

 private:
  struct WarmJvm {
    std::string journal;
    std::unique_ptr<jvm::Session> session;
  };

  void renew_class_path();
  [[nodiscard]] std::string answer(const WorkerTask& task, int thread);
  [[nodiscard]] jvm::Answer ask(jvm::Message request, WarmJvm& warm);
  void open(WarmJvm& warm);

  const index::Index& index_;
  const RulesRequest& request_;
  std::vector<std::string> own_class_path_;
  jvm::Workspace workspace_;
  jvm::Jvm jvm_;
  jvm::Worker worker_;
  jvm::ClassPathBuilder builder_;
  std::vector<std::uint32_t> added_libraries_;
  std::vector<std::string> class_path_;  ///< That of the running JVMs.
  jvm::Message opening_;
  std::uint64_t settings_hash_;
  std::uint64_t hash_ = 0;  ///< Of all that an answer depends on, beside its task's key.
  std::vector<WarmJvm> jvms_;
};

}  // namespace classfinder::rules
