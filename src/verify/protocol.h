// The messages between `verify` and the Java worker. VerifyRequest.java, Main.java and Watchdog.java are the other end.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "jvm/messages.h"
#include "verify/verify.h"

namespace classfinder::verify {

/// A class, and the jars and folders that hold its code.
struct RunnableClass {
  std::string binary_name;
  std::vector<std::string> class_path;
};

/// A call that ended a run and is not to be made again, in words: `the original's sum()` and `hangs`.
struct BlockedCall {
  std::string call;
  std::string cause;
  bool operator==(const BlockedCall&) const = default;
};

struct WorkerRequest {
  RunnableClass original;
  RunnableClass replacement;
  std::span<const MethodAlternatives> methods;
  std::span<const ReplacementMap> maps;  ///< Each has one replacement for each of `methods`.
  std::vector<BlockedCall> blocked;
  std::string journal;  ///< The file in which the worker notes the call under way.
  long seconds = 0;
};

[[nodiscard]] jvm::Message request_message(const WorkerRequest& request, const VerifyOptions& options);

struct WorkerVerdict {
  MethodVerdict verdict;
  std::optional<java::Expr> repair;
};

struct CheckedMap {
  std::vector<WorkerVerdict> methods;
  bool late = false;  ///< The worker ran out of time, and left some tests or repairs undone.
};

struct WorkerReply {
  std::vector<CheckedMap> maps;                   ///< The first of the request's, as far as the worker got.
  std::vector<std::string> missing_for_original;  ///< Classes that could not be loaded.
  std::vector<std::string> missing_for_replacement;
  std::string failure;  ///< Why nothing could be run, or empty.
};

/// Throws if a message is of no known type, lacks a key, or does not fit the request.
[[nodiscard]] WorkerReply parse_reply(std::span<const jvm::Message> messages, const WorkerRequest& request);

/// The call that was under way when the JVM ended, if the journal shows one.
[[nodiscard]] std::optional<BlockedCall> parse_journal(std::string_view journal, bool flooded);

}  // namespace classfinder::verify
