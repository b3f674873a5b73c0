// Reads the declarations of a syntax tree into classes.
#pragma once

#include <string_view>
#include <vector>

#include "corpus/source/extract/type_scope.h"
#include "corpus/source/preprocess/stripped_source.h"
#include "corpus/source/syntax_tree.h"
#include "java/model/class.h"
#include "java/model/details.h"

namespace classfinder::corpus::source {

/// What the classes of one file share while they are read.
struct SourceFile {
  const StrippedSource& code;
  TypeScope types;
  bool uses_lombok = false;
  std::vector<java::Class> classes;
  std::vector<java::Details> details;  ///< Of each class.
};

/// Adds the classes of a file, each before those nested in it. A compact source file's class is named `file_name`.
/// Throws a `SkipFile` if classes nest too deeply.
void read_classes(const SyntaxNode& root, std::string_view file_name, SourceFile& file);

}  // namespace classfinder::corpus::source
