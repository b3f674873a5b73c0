// Rules in messages to and from the Java worker. classfinder.rule.Rule and TypeRule are the other end.
#pragma once

#include "jvm/messages.h"
#include "rules/rule.h"

namespace classfinder::rules {

/// For the worker, which gets each expression as a tree.
[[nodiscard]] jvm::Message message_of(const Rule& rule);
[[nodiscard]] jvm::Message message_of(const TypeRule& type);

/// From the worker, which sends each expression as text. Both throw if the message is malformed.
[[nodiscard]] Rule rule_in(const jvm::Message& message);
[[nodiscard]] TypeRule type_rule_in(const jvm::Message& message);

}  // namespace classfinder::rules
