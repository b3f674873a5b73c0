// Runs the Java worker, and passes JSON messages to and from it. The package classfinder.protocol is the other end.
//
// The worker gets one request, and writes its replies one to a line, each with a `type`:
//
//   {"type": "missing", "side": "original", "class": "org.example.Log"}
//
// Both travel in files. What the JVM and the code that it runs print goes elsewhere, so it cannot corrupt a message.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "java/expr/expr.h"
#include "jvm/jvm.h"
#include "jvm/workspace.h"

namespace classfinder::jvm {

using Message = nlohmann::json;

/// In the forms that classfinder.expr.Expr reads.
[[nodiscard]] Message message_of(const java::MethodRef& method);
[[nodiscard]] Message message_of(const java::Expr& expr);

/// One line of ASCII, without its end.
[[nodiscard]] std::string line_of(const Message& message);

/// Throws unless each line is a JSON object with a `type`. A last line without its end is left out if the worker was
/// `killed`, and is an error otherwise.
[[nodiscard]] std::vector<Message> parse_messages(std::string_view lines, bool killed);

/// Throws the `Error` for a reply that makes no sense.
[[noreturn]] void reject_message(std::string_view cause);

struct WorkerRun {
  std::vector<Message> replies;
  Completion completion;
};

class Worker {
 public:
  /// Throws if the program was built without a JDK, and so has no worker.
  static void require();

  Worker(Workspace& workspace, const Jvm& jvm);

  [[nodiscard]] const std::string& jar() const { return jar_; }

  /// Gives the classes that a job runs a virtual clock, which the worker sets.
  [[nodiscard]] JavaJob with_virtual_clock(JavaJob job) const;

  /// Adds the worker's jar and a main class to a job, which has the JVM's options and the files that it may use.
  [[nodiscard]] JavaJob job(const std::string& main_class, JavaJob job) const;

  /// Runs a main class in a new JVM. `job` has the JVM's options, and the files that the worker may use.
  [[nodiscard]] WorkerRun run(const std::string& main_class, const Message& request, JavaJob job) const;

 private:
  Workspace& workspace_;
  const Jvm& jvm_;
  std::string jar_;
  std::string clock_;  ///< A class folder with the virtual clock alone.
};

}  // namespace classfinder::jvm
