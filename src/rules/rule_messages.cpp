#include "rules/rule_messages.h"

#include "java/expr/parser.h"

namespace classfinder::rules {
namespace {

using jvm::Message;

Message differences_message(const std::vector<Difference>& differences) {
  Message list = Message::array();
  for (const auto& each : differences) {
    list.push_back(
        {{"kind", each.kind}, {"when", each.when}, {"original", each.original}, {"replacement", each.replacement}});
  }
  return list;
}

Message choice_message(const Choice& choice) {
  Message message{{"expression", jvm::message_of(choice.expression)},
                  {"found_by", name_of(choice.found_by)},
                  {"verdict", name_of(choice.verdict)},
                  {"caveats", Message::array()},
                  {"differences", differences_message(choice.differences)},
                  {"requires", Message::array()},
                  {"keeps_types", choice.keeps_types},
                  {"calls", choice.calls},
                  {"detail", choice.detail},
                  {"counterexample", choice.counterexample}};
  for (const auto& caveat : choice.caveats) {
    message["caveats"].push_back({{"when", caveat.when}, {"counterexample", caveat.counterexample}});
  }
  for (const auto& [placeholder, type] : choice.required_types) {
    message["requires"].push_back({{"placeholder", placeholder}, {"type", type}});
  }
  return message;
}

std::vector<Difference> differences_in(const Message& message) {
  std::vector<Difference> differences;
  for (const auto& each : message.at("differences")) {
    differences.push_back({each.at("kind"), each.at("when"), each.at("original"), each.at("replacement")});
  }
  return differences;
}

template <class Enum>
Enum constant_named(const std::string& word, std::initializer_list<Enum> constants) {
  for (const Enum constant : constants) {
    if (name_of(constant) == word) return constant;
  }
  jvm::reject_message("the unknown word " + word);
}

Choice choice_in(const Message& message) {
  using enum FoundBy;
  using enum verify::Verdict;
  Choice choice{.expression = java::parse_expr(message.at("expression").get<std::string>()),
                .found_by = constant_named(message.at("found_by"), {kMap, kBody, kDocumentation, kSearch, kUser}),
                .verdict = constant_named(message.at("verdict"), {kAgrees, kDiffers, kUntested}),
                .differences = differences_in(message),
                .keeps_types = message.at("keeps_types"),
                .calls = message.at("calls"),
                .detail = message.at("detail"),
                .counterexample = message.at("counterexample")};
  for (const auto& each : message.at("caveats")) choice.caveats.push_back({each.at("when"), each.at("counterexample")});
  for (const auto& each : message.at("requires")) choice.required_types[each.at("placeholder")] = each.at("type");
  return choice;
}

}  // namespace

Message message_of(const Rule& rule) {
  Message message{
      {"class", rule.owner}, {"member", rule.member}, {"choices", Message::array()}, {"reason", rule.reason}};
  for (const auto& choice : rule.choices) message["choices"].push_back(choice_message(choice));
  return message;
}

Message message_of(const TypeRule& type) {
  return {{"from", type.from}, {"to", type.to}, {"differences", differences_message(type.differences)}};
}

Rule rule_in(const Message& message) {
  try {
    Rule rule{.owner = message.at("class"), .member = message.at("member"), .reason = message.at("reason")};
    for (const auto& choice : message.at("choices")) rule.choices.push_back(choice_in(choice));
    return rule;
  } catch (const Message::exception& error) {
    jvm::reject_message(error.what());
  } catch (const java::ExprSyntaxError& error) {
    jvm::reject_message(error.what());
  }
}

TypeRule type_rule_in(const Message& message) {
  try {
    return {.from = message.at("from"), .to = message.at("to"), .differences = differences_in(message)};
  } catch (const Message::exception& error) {
    jvm::reject_message(error.what());
  }
}

}  // namespace classfinder::rules
