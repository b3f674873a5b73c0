// A recursive-descent parser for the expressions of rule files: Java's, with `$this`, `$0` and `$1` as placeholders.
//
// It takes no assignment, no class or statement body and no type arguments but `<>`. So a rule can do nothing but
// compute a value from what it is given, and its printed form can be put into any source file.
#pragma once

#include <string_view>

#include "java/expr/expr.h"
#include "java/expr/lexer.h"

namespace classfinder::java {

/// Throws an `ExprSyntaxError`. Also takes the one statement, `if (condition) throw exception;`.
[[nodiscard]] Expr parse_expr(std::string_view text);

}  // namespace classfinder::java
