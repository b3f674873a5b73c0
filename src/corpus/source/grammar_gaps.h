// Rewrites valid Java that tree-sitter-java 0.23.5 rejects into Java that it accepts and that has the same facts.
#pragma once

#include <string>

namespace classfinder::corpus::source {

/// Keeps every offset. Only text with errors needs it.
void bridge_grammar_gaps(std::string& text);

}  // namespace classfinder::corpus::source
