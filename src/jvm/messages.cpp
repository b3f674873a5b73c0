#include "jvm/messages.h"

#include <fmt/format.h>

#include "base/file.h"
#include "classfinder/error.h"
#include "corpus/files/location.h"
#include "jvm/worker_jar.h"

namespace classfinder::jvm {
namespace {

constexpr std::size_t kQuotedMessageBytes = 200;

struct ExprEncoder {
  Message operator()(const java::ThisExpr& /*unused*/) const { return {{"kind", "this"}}; }
  Message operator()(const java::OmittedExpr& /*unused*/) const { return {{"kind", "omitted"}}; }

  Message operator()(const java::ArgumentExpr& argument) const {
    return {{"kind", "argument"}, {"index", argument.index}};
  }

  Message operator()(const java::FieldExpr& field) const {
    return {{"kind", "field"}, {"owner", field.owner}, {"name", field.name}};
  }

  Message operator()(const java::CallExpr& call) const {
    Message message{{"kind", "call"}, {"owner", call.owner}, {"method", message_of(call.method)}};
    if (call.receiver) message["receiver"] = message_of(*call.receiver);
    message["arguments"] = list(call.arguments);
    return message;
  }

  Message operator()(const java::LiteralExpr& node) const { return {{"kind", "literal"}, {"text", node.text}}; }
  Message operator()(const java::NameExpr& node) const { return {{"kind", "name"}, {"name", node.name}}; }
  Message operator()(const java::VariableExpr& node) const { return {{"kind", "variable"}, {"name", node.name}}; }
  Message operator()(const java::ClassLiteralExpr& node) const { return {{"kind", "class"}, {"type", node.type}}; }

  Message operator()(const java::SelectExpr& node) const {
    return {{"kind", "select"}, {"receiver", message_of(node.receiver)}, {"name", node.name}};
  }

  Message operator()(const java::MethodCallExpr& node) const {
    return {{"kind", "method call"},
            {"receiver", message_of(node.receiver)},
            {"name", node.name},
            {"arguments", list(node.arguments)}};
  }

  Message operator()(const java::NewExpr& node) const {
    return {{"kind", "new"}, {"type", node.type}, {"diamond", node.diamond}, {"arguments", list(node.arguments)}};
  }

  Message operator()(const java::NewArrayExpr& node) const {
    Message message{{"kind", "new array"}, {"element", node.element}, {"items", list(node.items)}};
    if (node.length) message["length"] = message_of(*node.length);
    return message;
  }

  Message operator()(const java::IndexExpr& node) const {
    return {{"kind", "index"}, {"array", message_of(node.array)}, {"index", message_of(node.index)}};
  }

  Message operator()(const java::CastExpr& node) const {
    return {{"kind", "cast"}, {"type", node.type}, {"operand", message_of(node.operand)}};
  }

  Message operator()(const java::InstanceOfExpr& node) const {
    return {{"kind", "instanceof"}, {"type", node.type}, {"operand", message_of(node.operand)}};
  }

  Message operator()(const java::UnaryExpr& node) const {
    return {{"kind", "unary"}, {"operator", node.op}, {"operand", message_of(node.operand)}};
  }

  Message operator()(const java::BinaryExpr& node) const {
    return {
        {"kind", "binary"}, {"operator", node.op}, {"left", message_of(node.left)}, {"right", message_of(node.right)}};
  }

  Message operator()(const java::ConditionalExpr& node) const {
    return {{"kind", "conditional"},
            {"condition", message_of(node.condition)},
            {"then", message_of(node.then)},
            {"otherwise", message_of(node.otherwise)}};
  }

  Message operator()(const java::LambdaExpr& node) const {
    return {{"kind", "lambda"}, {"parameters", node.parameters}, {"body", message_of(node.body)}};
  }

  Message operator()(const java::MethodReferenceExpr& node) const {
    return {{"kind", "method reference"}, {"receiver", message_of(node.receiver)}, {"name", node.name}};
  }

  Message operator()(const java::ThrowIfExpr& node) const {
    return {{"kind", "throw if"}, {"condition", message_of(node.condition)}, {"exception", message_of(node.exception)}};
  }

  static Message list(const std::vector<java::Expr>& exprs) {
    Message messages = Message::array();
    for (const auto& expr : exprs) messages.push_back(message_of(expr));
    return messages;
  }
};

}  // namespace

Message message_of(const java::MethodRef& method) { return {{"name", method.name}, {"parameters", method.parameters}}; }

Message message_of(const java::Expr& expr) { return std::visit(ExprEncoder{}, expr.node().value); }

// A path need not be UTF-8. The worker then reports that it cannot load what is there.
std::string line_of(const Message& message) { return message.dump(-1, ' ', true, Message::error_handler_t::replace); }

void reject_message(std::string_view cause) {
  throw Error(
      fmt::format("the Java worker sent a malformed message: {}. This is a bug in cf_mpi; please report it.", cause));
}

std::vector<Message> parse_messages(std::string_view lines, bool killed) {
  std::vector<Message> messages;
  for (auto end = lines.find('\n'); end != std::string_view::npos; end = lines.find('\n')) {
    const auto line = lines.substr(0, end);
    Message message = Message::parse(line, nullptr, /*allow_exceptions=*/false);
    if (!message.contains("type") || !message["type"].is_string()) reject_message(line.substr(0, kQuotedMessageBytes));
    messages.push_back(std::move(message));
    lines.remove_prefix(end + 1);
  }
  if (!lines.empty() && !killed) reject_message(lines.substr(0, kQuotedMessageBytes));
  return messages;
}

void Worker::require() {
  if (!worker_jar().empty()) return;
  throw Error(
      "this cf_mpi was built without a JDK, so it cannot run Java. Install JDK 17 or later (on Debian: apt install "
      "default-jdk-headless), then run cmake and build again.");
}

Worker::Worker(Workspace& workspace, const Jvm& jvm)
    : workspace_(workspace),
      jvm_(jvm),
      jar_(workspace.write("worker.jar", worker_jar())),
      clock_(workspace.new_folder()) {
  const std::string entry = "classfinder/verify/guard/VirtualClock.class";
  workspace.write(clock_ + "/" + entry, corpus::read_location(jar_ + "!" + entry));
}

// The JDK's own classes reach the clock only on the boot class path, from where the rest could not reach javac.
JavaJob Worker::with_virtual_clock(JavaJob job) const {
  job.arguments.insert(job.arguments.end(), {"-Xbootclasspath/a:" + clock_, "-javaagent:" + jar_});
  job.readable.push_back(clock_);
  return job;
}

JavaJob Worker::job(const std::string& main_class, JavaJob job) const {
  job.arguments.insert(job.arguments.end(), {"-cp", jar_, main_class});
  job.readable.push_back(jar_);
  return job;
}

WorkerRun Worker::run(const std::string& main_class, const Message& request, JavaJob job) const {
  const auto request_file = workspace_.write("request.json", line_of(request));
  const auto reply_file = workspace_.write("replies.jsonl", "");
  job = this->job(main_class, std::move(job));
  job.arguments.insert(job.arguments.end(), {request_file, reply_file});
  job.readable.push_back(request_file);
  job.writable.push_back(reply_file);
  WorkerRun run{.completion = jvm_.run(job)};
  const bool killed = run.completion.ending != Ending::kExited || run.completion.status != 0;
  run.replies = parse_messages(read_file(reply_file), killed);
  return run;
}

}  // namespace classfinder::jvm
