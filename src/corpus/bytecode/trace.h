// What a method's bytecode was seen to do, and the body that its source would have given.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::corpus::bytecode {

/// What is known about one place of the operand stack.
struct Value {
  enum class Kind : std::uint8_t {
    kOther,
    kThis,
    kLocalThis,  ///< The object of a local or anonymous class that is being folded in.
    kParameter,
    kLiteral,  ///< `index` tells it from others.
    kField,    ///< The field `name` of this object or class.
    kElement,  ///< An element of the array in the field `name`.
    kNew,      ///< An object that is yet to be constructed; `index` tells it from others.
    kNewArray,
    kResult,     ///< Of the call at `index` in `Trace::calls`.
    kSwitchMap,  ///< The array by which javac switches on an enum.
  };
  Kind kind = Kind::kOther;
  int index = -1;
  std::string_view name;

  bool operator==(const Value&) const = default;
};

struct TracedCall {
  java::Call call;
  std::string_view owner;
  std::vector<std::int8_t> arguments;  ///< The parameter that each is, or -1.
  int chained_to = -1;                 ///< The call whose result is the receiver.
  bool implicit = false;               ///< The compiler added it.
};

/// The statements of the method itself, without those of lambdas and local classes.
struct Outline {
  int returns = 0;
  int throws = 0;
  int assignments = 0;    ///< To fields of this object or class.
  int dropped_calls = 0;  ///< Calls that stand as statements.
  bool other = false;     ///< It loops, catches, acts on a condition or assigns anything else.
  Value assigned;
  Value returned;
  bool returns_value = false;
};

struct Trace {
  std::vector<TracedCall> calls;
  std::vector<std::string_view> reads;
  std::vector<std::string_view> writes;
  std::vector<std::string_view> locals;
  Outline outline;
  bool locks = false;
};

/// Sets the method's body, and the modifiers that depend on it.
void summarize(Trace trace, java::Method& method);

}  // namespace classfinder::corpus::bytecode
