// Parses Java source into classes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "java/model/class.h"
#include "java/model/details.h"

namespace classfinder::corpus {

struct ParsedSource {
  std::vector<java::Class> classes;    ///< Each before those nested in it, and not linked.
  std::vector<java::Details> details;  ///< Of each class.
  std::string package;
  /// Why there is no class, as a phrase of corpus/skip_file.h. Empty if there are classes.
  std::string refusal;
  /// More about the refusal; or, beside classes, what was lost to a syntax error, with its line.
  std::string detail;
};

/// Parses a file's bytes as they are saved. `encoding` is empty to detect it. A compact source file, which declares
/// no class around its methods, takes its class's name from `path`. Safe to call from several threads.
[[nodiscard]] ParsedSource parse_source(std::string_view bytes, std::string_view encoding = {},
                                        std::string_view path = {});

}  // namespace classfinder::corpus
