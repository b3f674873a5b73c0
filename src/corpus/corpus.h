// Reads folders, archives, source and class files into classes. Nothing is unpacked to disk.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "corpus/origin.h"
#include "java/model/class.h"
#include "java/model/details.h"

namespace classfinder::corpus {

struct ReadOptions {
  bool include_tests = false;
  std::string encoding;       ///< Of source files; empty to detect it.
  bool all_releases = false;  ///< Of a multi-release class, read every variant and not just one.
  bool operator==(const ReadOptions&) const = default;
};

/// One file on disk: an archive, a source file or a class file. An update reads an input file again only if it changed.
struct InputFile {
  std::string path;   ///< Absolute.
  std::string label;  ///< As origins show it; no two input files of a corpus have the same.
  std::string root;   ///< The folder of the corpus that it was found in, absolute; empty if it was named itself.
  Library library;    ///< What the files around it say of it. An archive's own contents fill in the rest.
  std::uint64_t bytes = 0;
  std::int64_t modified = 0;  ///< In nanoseconds.
  /// For a source or class file, a hash of the `module-info` and manifest files above it; 0 if there are none.
  std::uint64_t descriptors = 0;
};

struct CorpusListing {
  std::vector<InputFile> inputs;  ///< In corpus order: as named, and sorted within a folder. A file is listed once.
  std::vector<SkippedFile> skipped;
};

/// Finds the input files of folders, files, `@lists` and the word `jdk`. Throws if one that is named does not exist.
[[nodiscard]] CorpusListing list(const std::vector<std::string>& corpus, const ReadOptions& options);

/// A hash of the input file's bytes; 0 if they cannot be read.
[[nodiscard]] std::uint64_t content_hash(const InputFile& input);

/// One of `count` shares of an input file's entries, of about equal work, so that many ranks can read one large
/// archive.
struct InputPart {
  std::uint32_t index = 0;
  std::uint32_t count = 1;
};

class ClassSink {
 public:
  virtual ~ClassSink() = default;
  /// Neither the class nor its details are linked. `position` orders the input file's classes, and is the same however
  /// the input file is parted.
  virtual void add(java::Class type, java::Details details, const Origin& origin, std::uint64_t position) = 0;
  virtual void skip(SkippedFile file) = 0;
  /// Something that was read all the same, such as a class file of a newer Java.
  virtual void warn(std::string message) = 0;
};

/// Reads one part of an input file. What cannot be read is skipped with its reason; only the sink's exceptions get out.
/// Safe to call from several threads.
void read(const InputFile& input, InputPart part, const ReadOptions& options, ClassSink& sink);

/// The classes of one `.java` or `.class` file, outermost first and not linked. Throws if it has none.
[[nodiscard]] std::vector<java::Class> read_file(const std::string& path, const ReadOptions& options);

}  // namespace classfinder::corpus
