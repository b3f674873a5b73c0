// Cuts syntax errors out of a text, so that a broken member loses only itself.
//
// tree-sitter's own recovery may take the members after an error, or the whole class, with it. So members are told
// apart by their braces, and each is parsed alone.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "corpus/source/tree_sitter.h"

namespace classfinder::corpus::source {

/// Blanks each broken declaration, or just its body where the rest is sound, and appends the closing braces that are
/// missing. Keeps every offset, and returns those of the damage in order.
std::vector<std::size_t> salvage(std::string& text, TreeSitterParser& parser);

}  // namespace classfinder::corpus::source
