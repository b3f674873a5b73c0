// Turns short runs of bytecode back into the expressions of `java::MemberDetail`, by symbolic execution.
//
// The operand stack holds expressions in place of values. At a branch, both ways are followed to their `return`, and
// joined as `c ? a : b`. Anything that is no part of one expression, such as a store or a loop, gives up.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "corpus/bytecode/class_file.h"

namespace classfinder::corpus::bytecode {

// Both throw a `SkipFile` if the class file is damaged.

/// The method's body as one expression, or "".
[[nodiscard]] std::string decompile_body(const ClassFile& file, const ClassMember& method);

/// The values of static fields, by name: their constants, and the expressions that the static initializer assigns.
[[nodiscard]] std::map<std::string_view, std::string> decompile_static_values(const ClassFile& file);

}  // namespace classfinder::corpus::bytecode
