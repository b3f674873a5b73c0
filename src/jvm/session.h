// A worker JVM that stays up and answers one request after another. classfinder.protocol.Server is the other end.
//
//   Session session(jvm, worker.job("classfinder.rules.Main", {.readable = jars}));
//   const Answer answer = session.ask({{"type", "member"}, {"member", "isEmpty()"}}, std::chrono::seconds(60));
//
// Messages travel as lines of JSON over a socket that is the JVM's standard input. What the JVM and the code that it
// runs print goes elsewhere, so it cannot corrupt them. If a request hangs or ends the JVM, the next one gets a new
// JVM.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "jvm/jvm.h"
#include "jvm/messages.h"

namespace classfinder::jvm {

struct Answer {
  enum class Status : std::uint8_t {
    kDone,
    kFailed,     ///< The worker's handler threw. The JVM is still up.
    kTimeLimit,  ///< The JVM was killed, as it did not finish in time.
    kEnded,      ///< The JVM exited or crashed, or was killed for printing without end.
  };

  Status status = Status::kDone;
  std::vector<Message> replies;  ///< Those that came before the end, whatever the status.
  std::string cause;             ///< Unless done: what happened, with the end of what the JVM printed.
};

/// One thread at a time may use a session. Each thread of a job has its own, and they may share the `Jvm`.
class Session {
 public:
  using Listener = std::function<void(const Message& reply)>;

  /// Starts nothing yet. `job` comes from `Worker::job`. The time limit of the `Jvm`'s policy does not apply.
  Session(const Jvm& jvm, JavaJob job);
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// Starts the JVM unless it is up, and does not wait for it. `ask` does so too.
  void start();
  /// Ends the JVM. The next request gets a new one.
  void stop();
  /// False before the first request, and after one that ended the JVM. A worker that keeps state needs it again then.
  [[nodiscard]] bool is_warm() const { return warm_; }

  /// Sends a request and waits for all its replies. `listener` sees each as it arrives, as for progress.
  [[nodiscard]] Answer ask(const Message& request, std::chrono::milliseconds time_limit, const Listener& listener = {});

 private:
  bool take_replies(Answer& answer, const Listener& listener);

  const Jvm& jvm_;
  JavaJob job_;
  std::unique_ptr<Process> process_;
  std::string received_;  ///< The start of a line whose end has not arrived.
  bool warm_ = false;
};

}  // namespace classfinder::jvm
