// Recognises the calls that a compiler adds, which the source does not have.
#pragma once

#include <vector>

#include "corpus/bytecode/code.h"
#include "corpus/bytecode/trace.h"

namespace classfinder::corpus::bytecode {

/// `Integer.valueOf(int)`, `Integer.intValue()` and their kin.
[[nodiscard]] bool is_boxing(const MemberReference& method);

/// The constructor of what a switch throws when it finds that it has not covered every case after all.
[[nodiscard]] bool is_switch_failure(const MemberReference& constructor);

/// For each instruction, whether it is a call that only serves a null check, a for-each loop, a switch on a string,
/// an assertion or try-with-resources.
[[nodiscard]] std::vector<bool> implicit_calls(const CodeAttribute& code, std::span<const LocalVariable> locals);

/// If the last call ends a chain `new StringBuilder().append(a).toString()`, as `+` did before Java 9, marks it all.
void mark_concatenation(std::vector<TracedCall>& calls);

}  // namespace classfinder::corpus::bytecode
