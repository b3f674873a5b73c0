// Reads constants' values and short bodies from source, as the expressions of `java::MemberDetail`.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "corpus/source/expression_text.h"
#include "corpus/source/extract/name_scope.h"
#include "corpus/source/preprocess/stripped_source.h"
#include "corpus/source/syntax_tree.h"

namespace classfinder::corpus::source {

/// The initializer of a static field. Nothing if it is too long, or has what such an expression may not.
[[nodiscard]] std::optional<ExpressionText> read_initial_value(const SyntaxNode& value, const StrippedSource& code,
                                                               const NameScope& names);

/// The body as one expression, or "". `parameters` are the names of the method's parameters.
[[nodiscard]] std::string read_short_body(const SyntaxNode& block, const java::Method& method,
                                          std::span<const std::string_view> parameters, const StrippedSource& code,
                                          const NameScope& names);

}  // namespace classfinder::corpus::source
