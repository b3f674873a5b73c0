// Visits the source and class files of an input file, through any depth of archives and within the limits.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "corpus/bytecode/class_file.h"
#include "corpus/corpus.h"
#include "corpus/files/names.h"

namespace classfinder::corpus {

struct JavaFile {
  std::string location;   ///< As in `Origin`.
  std::string_view path;  ///< Within the corpus's folder or the innermost archive.
  FileKind kind = FileKind::kOther;
  std::string bytes;
  bytecode::Nest& nest;  ///< The class files beside it.
  /// The library of its classes, which may depend on where their package starts.
  std::function<Library(std::string_view package)> library;
  /// Whether its library exports their package: `kVisible`, or why not.
  std::function<java::Visibility(std::string_view package)> visibility;
  /// Rises through the input file. All files of one number are in the same part, and follow each other.
  std::uint32_t task = 0;
};

class JavaFileVisitor {
 public:
  virtual ~JavaFileVisitor() = default;
  /// May throw a `SkipFile`, which skips the file.
  virtual void visit(JavaFile file) = 0;
  virtual void skip(SkippedFile file) = 0;
};

/// Test folders are the visitor's to leave out, since that takes a file's package; only archives in them are skipped.
void walk(const InputFile& input, InputPart part, const ReadOptions& options, JavaFileVisitor& visitor);

}  // namespace classfinder::corpus
