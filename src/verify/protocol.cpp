#include "verify/protocol.h"

namespace classfinder::verify {
namespace {

using jvm::Message;

Message class_message(const RunnableClass& type) {
  return {{"name", type.binary_name}, {"class_path", type.class_path}};
}

template <class Items, class Encode>
Message array_of(const Items& items, const Encode& encode) {
  Message array = Message::array();
  for (const auto& item : items) array.push_back(encode(item));
  return array;
}

Message method_message(const MethodAlternatives& method) {
  const auto encode = [](const java::Expr& expr) { return jvm::message_of(expr); };
  return {{"from", jvm::message_of(method.from)}, {"alternatives", array_of(method.alternatives, encode)}};
}

Message map_message(const ReplacementMap& map) {
  const auto encode = [](const java::Replacement& each) {
    return Message{{"to", each.to ? jvm::message_of(*each.to) : Message()}};
  };
  return {{"replacements", array_of(map, encode)}};
}

Verdict verdict_named(const std::string& name) {
  for (const auto verdict : {Verdict::kUnmapped, Verdict::kAgrees, Verdict::kDiffers, Verdict::kUntested}) {
    if (name == name_of(verdict)) return verdict;
  }
  jvm::reject_message("no verdict is called " + name);
}

WorkerVerdict verdict_in(const Message& message, const MethodAlternatives& method) {
  WorkerVerdict found{.verdict = {.verdict = verdict_named(message.at("verdict")),
                                  .calls = message.at("calls"),
                                  .detail = message.at("detail"),
                                  .counterexample = message.at("counterexample")}};
  if (const Message& repair = message.at("repair"); !repair.is_null()) {
    const auto index = repair.get<std::size_t>();
    if (index >= method.alternatives.size()) jvm::reject_message("a repair is none of the alternatives");
    found.repair = method.alternatives[index];
  }
  return found;
}

void add_message(const Message& message, const WorkerRequest& request, WorkerReply& reply) {
  const std::string type = message.at("type");
  if (type == "verdicts") {
    const Message& methods = message.at("methods");
    if (methods.size() != request.methods.size() || reply.maps.size() == request.maps.size()) {
      jvm::reject_message("the verdicts do not fit the maps");
    }
    CheckedMap map{.late = message.at("late")};
    for (std::size_t i = 0; i < methods.size(); ++i) {
      map.methods.push_back(verdict_in(methods.at(i), request.methods[i]));
    }
    reply.maps.push_back(std::move(map));
  } else if (type == "missing") {
    auto& missing = message.at("side") == "original" ? reply.missing_for_original : reply.missing_for_replacement;
    missing.push_back(message.at("class"));
  } else if (type == "failed") {
    reply.failure = message.at("cause");
  } else {
    jvm::reject_message("no reply is of the type " + type);
  }
}

}  // namespace

Message request_message(const WorkerRequest& request, const VerifyOptions& options) {
  const auto blocked = [](const BlockedCall& each) { return Message{{"call", each.call}, {"cause", each.cause}}; };
  return {{"original", class_message(request.original)},
          {"replacement", class_message(request.replacement)},
          {"methods", array_of(request.methods, method_message)},
          {"maps", array_of(request.maps, map_message)},
          {"blocked", array_of(request.blocked, blocked)},
          {"journal", request.journal},
          {"seconds", request.seconds},
          {"seed", options.seed},
          {"sequences", options.sequences},
          {"repair", options.repair},
          {"strict", options.strict}};
}

WorkerReply parse_reply(std::span<const Message> messages, const WorkerRequest& request) {
  WorkerReply reply;
  try {
    for (const auto& message : messages) add_message(message, request, reply);
  } catch (const Message::exception& error) {
    jvm::reject_message(error.what());
  }
  return reply;
}

std::optional<BlockedCall> parse_journal(std::string_view journal, bool flooded) {
  const auto end = journal.find('\n');
  if (end == std::string_view::npos || end < 2) return std::nullopt;
  const std::string call(journal.substr(1, end - 1));
  switch (journal.front()) {
    case 'H':
      return BlockedCall{call, "hangs"};
    case 'M':
      return BlockedCall{call, "exhausts the memory"};
    case 'R':
      return BlockedCall{call, flooded ? "prints without end" : "ends the JVM"};
    default:
      return std::nullopt;
  }
}

}  // namespace classfinder::verify
