#include "corpus/bytecode/trace.h"

#include <algorithm>

#include "base/sets.h"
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

java::BodyPattern pattern_of(const StatementCounts& statements, std::size_t calls, bool plain_arguments) {
  if (statements.other || statements.returns != 1 || statements.throws > 0) return java::BodyPattern::kOther;
  const ValueSource returned = statements.returned.kind;
  const bool no_result = !statements.returns_value || returned == ValueSource::kThis;
  if (statements.assignments > 0) {
    const bool sets = statements.assignments == 1 && calls == 0 && statements.assigned.kind == ValueSource::kParameter;
    return sets && no_result ? java::BodyPattern::kSetter : java::BodyPattern::kOther;
  }
  if (calls > 0) {
    const bool forwards =
        no_result ? statements.dropped_calls == 1 : returned == ValueSource::kResult && statements.dropped_calls == 0;
    return plain_arguments && forwards ? java::BodyPattern::kForward : java::BodyPattern::kOther;
  }
  if (!statements.returns_value) return java::BodyPattern::kEmpty;
  if (returned == ValueSource::kLiteral) return java::BodyPattern::kConstant;
  return returned == ValueSource::kField ? java::BodyPattern::kGetter : java::BodyPattern::kOther;
}

std::int8_t always_returned(const MethodTrace& trace, const java::Method& method) {
  if (trace.results.empty()) return java::kReturnsOther;
  const AbstractValue& first = trace.results.front();
  const auto differs = [&](const AbstractValue& result) { return result != first || result.converted; };
  if (std::ranges::any_of(trace.results, differs)) return java::kReturnsOther;
  if (first.kind == ValueSource::kThis) return java::kReturnsThis;
  if (first.kind != ValueSource::kParameter || contains(trace.assigned_parameters, first.index)) {
    return java::kReturnsOther;
  }
  return java::returned_parameter(method, first.index);
}

bool only_throws(const StatementCounts& statements) {
  return statements.throws == 1 && statements.returns + statements.assignments + statements.dropped_calls == 0 &&
         !statements.other;
}

}  // namespace

void summarize(MethodTrace trace, java::Method& method) {
  AbstractValue& returned = trace.statements.returned;
  if (returned.kind == ValueSource::kResult && trace.calls[returned.index].implicit) returned = {};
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
  body.pattern = pattern_of(trace.statements, trace.calls.size(), plain_arguments);
  if (body.pattern == java::BodyPattern::kForward) {
    body.forwarded = std::move(trace.calls.back().arguments);
    const auto forward = std::find(body.calls.begin(), body.calls.end(), trace.calls.back().call);
    std::rotate(forward, forward + 1, body.calls.end());  // It is last even where it repeats an earlier call.
  }
  body.returned = always_returned(trace, method);
  if (only_throws(trace.statements)) method.modifiers |= java::kOnlyThrows;
  if (trace.locks) method.modifiers |= java::kSynchronized;
}

}  // namespace classfinder::corpus::bytecode
