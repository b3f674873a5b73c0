// `read`, `read_file` and `content_hash`: hands each file of an input file to the parser for its kind.
#include <fmt/core.h>

#include "base/hash.h"
#include "base/text/encoding.h"
#include "classfinder/error.h"
#include "corpus/bytecode/declarations.h"
#include "corpus/bytecode/details.h"
#include "corpus/corpus.h"
#include "corpus/files/file_tree.h"
#include "corpus/source/parser.h"
#include "corpus/test_folders.h"
#include "corpus/walk.h"

namespace classfinder::corpus {
namespace {

class InputReader : public JavaFileVisitor {
 public:
  InputReader(const ReadOptions& options, ClassSink& sink) : options_(options), sink_(sink) {}

  void visit(JavaFile file) override {
    if (file.task != position_ >> 32) position_ = std::uint64_t{file.task} << 32;
    file.kind == FileKind::kSource ? read_source(file) : read_compiled(file);
  }

  void skip(SkippedFile file) override { sink_.skip(std::move(file)); }

 private:
  [[nodiscard]] bool is_test(const JavaFile& file, std::string_view package) const {
    return !options_.include_tests && in_test_folder(folder_of(file.path), package);
  }

  void skip_test(const JavaFile& file) { sink_.skip({file.location, std::string(reason::kTestFolder)}); }

  void read_source(const JavaFile& file) {
    if (is_test(file, {})) {
      if (const auto package = peek_package(file.bytes); package && is_test(file, *package)) return skip_test(file);
    }
    ParsedSource source = parse_source(file.bytes, options_.encoding, file.path);
    if (is_test(file, source.package)) return skip_test(file);
    if (source.classes.empty()) return sink_.skip({file.location, source.refusal, source.detail});
    if (!source.detail.empty()) sink_.warn(file.location + ": " + source.detail);
    const Origin origin{file.location, file.library(source.package), false};
    const auto exported = file.visibility(source.package);
    for (std::size_t i = 0; i < source.classes.size(); ++i) {
      add(std::move(source.classes[i]), std::move(source.details[i]), exported, origin);
    }
  }

  void read_compiled(JavaFile& file) {
    const bytecode::ClassFile compiled(std::move(file.bytes));
    if (is_test(file, compiled.package())) return skip_test(file);
    auto type = bytecode::read_class(compiled, file.nest);
    if (!type) return;
    if (compiled.java_version() > bytecode::kNewestJava) {
      // The words are the same for all of an archive, so that they can be said once.
      const auto message = fmt::format(
          "{}: compiled for Java {}, but only class files up to Java {} are known; read all the same",
          file.location.substr(0, file.location.rfind('!')), compiled.java_version(), bytecode::kNewestJava);
      if (std::exchange(last_warning_, message) != message) sink_.warn(message);
    }
    const Origin origin{file.location, file.library(type->package), true};
    auto details = bytecode::read_details(compiled, file.nest, *type);
    const auto exported = file.visibility(type->package);
    add(std::move(*type), std::move(details), exported, origin);
  }

  void add(java::Class type, java::Details details, java::Visibility exported, const Origin& origin) {
    auto& visibility = details.of_class.visibility;
    if (java::visibility_of(type.modifiers) != java::Visibility::kVisible) visibility = java::Visibility::kNotPublic;
    if (visibility == java::Visibility::kVisible) visibility = exported;
    sink_.add(std::move(type), std::move(details), origin, position_++);
  }

  const ReadOptions& options_;
  ClassSink& sink_;
  std::uint64_t position_ = 0;  ///< The task in its upper half, and a count within the task in its lower.
  std::string last_warning_;
};

struct FileSink : ClassSink {
  void add(java::Class type, java::Details /*details*/, const Origin& /*origin*/, std::uint64_t /*position*/) override {
    classes.push_back(std::move(type));
  }
  void skip(SkippedFile file) override {
    why = file.detail.empty() ? file.reason : file.reason + " (" + file.detail + ')';
  }
  void warn(std::string /*message*/) override {}

  std::vector<java::Class> classes;
  std::string why = "it holds only a local, anonymous or synthetic class";
};

}  // namespace

std::uint64_t content_hash(const InputFile& input) {
  try {
    return hash(DiskFile(input.path).bytes());
  } catch (const SkipFile&) {
    return 0;  // `read` reports it.
  }
}

void read(const InputFile& input, InputPart part, const ReadOptions& options, ClassSink& sink) {
  InputReader reader(options, sink);
  walk(input, part, options, reader);
}

std::vector<java::Class> read_file(const std::string& path, const ReadOptions& options) {
  check_encoding(options.encoding);
  const FileKind kind = kind_of(path);
  if (kind != FileKind::kSource && kind != FileKind::kCompiled) {
    throw Error(fmt::format("'{}' is not the .java or .class file of a class; name one, or the class itself", path));
  }
  FileSink sink;
  read({.path = absolute_path(path), .label = path}, {}, options, sink);
  if (sink.classes.empty()) throw Error(fmt::format("no class can be read from '{}': {}", path, sink.why));
  return std::move(sink.classes);
}

}  // namespace classfinder::corpus
