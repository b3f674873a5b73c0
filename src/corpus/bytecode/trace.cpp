#include "corpus/bytecode/trace.h"

#include <algorithm>

#include "java/model/body_lists.h"

namespace classfinder::corpus::bytecode {
namespace {

/// Whether the arguments of the last call call nothing: any earlier call served to get its receiver.
bool ends_in_plain_call(const std::vector<TracedCall>& calls) {
  int previous = -1;
  for (int i = 0; i < std::ssize(calls); ++i) {
    if (calls[i].implicit) continue;
    if (i + 1 == std::ssize(calls)) return previous < 0 || calls[i].chained_to == previous;
    previous = i;
  }
  return false;
}

java::BodyPattern shape_of(const Outline& outline, std::size_t calls, bool plain_arguments) {
  using Kind = Value::Kind;
  if (outline.other || outline.returns != 1 || outline.throws > 0) return java::BodyPattern::kOther;
  const Kind returned = outline.returned.kind;
  const bool no_result = !outline.returns_value || returned == Kind::kThis;
  if (outline.assignments > 0) {
    const bool sets = outline.assignments == 1 && calls == 0 && outline.assigned.kind == Kind::kParameter;
    return sets && no_result ? java::BodyPattern::kSetter : java::BodyPattern::kOther;
  }
  if (calls > 0) {
    const bool forwards =
        no_result ? outline.dropped_calls == 1 : returned == Kind::kResult && outline.dropped_calls == 0;
    return plain_arguments && forwards ? java::BodyPattern::kForward : java::BodyPattern::kOther;
  }
  if (!outline.returns_value) return java::BodyPattern::kEmpty;
  if (returned == Kind::kLiteral) return java::BodyPattern::kConstant;
  return returned == Kind::kField ? java::BodyPattern::kGetter : java::BodyPattern::kOther;
}

bool only_throws(const Outline& outline) {
  return outline.throws == 1 && outline.returns + outline.assignments + outline.dropped_calls == 0 && !outline.other;
}

}  // namespace

void summarize(Trace trace, java::Method& method) {
  Value& returned = trace.outline.returned;
  if (returned.kind == Value::Kind::kResult && trace.calls[returned.index].implicit) returned = {};
  const bool plain_arguments = ends_in_plain_call(trace.calls);
  std::erase_if(trace.calls, [](const TracedCall& call) { return call.implicit; });

  std::vector<java::Call> calls;
  calls.reserve(trace.calls.size());
  for (const auto& traced : trace.calls) calls.push_back(traced.call);

  java::Body& body = method.body;
  body.calls = java::take_distinct(calls);
  body.reads = java::take_distinct(trace.reads);
  body.writes = java::take_distinct(trace.writes);
  body.locals = java::take_distinct(trace.locals);
  body.pattern = shape_of(trace.outline, trace.calls.size(), plain_arguments);
  if (body.pattern == java::BodyPattern::kForward) {
    body.forwarded = std::move(trace.calls.back().arguments);
    const auto forward = std::find(body.calls.begin(), body.calls.end(), trace.calls.back().call);
    std::rotate(forward, forward + 1, body.calls.end());  // It is last even where it repeats an earlier call.
  }
  if (only_throws(trace.outline)) method.modifiers |= java::kOnlyThrows;
  if (trace.locks) method.modifiers |= java::kSynchronized;
}

}  // namespace classfinder::corpus::bytecode
