// bare_parse CORPUS...   prints the bytes of Java source in a corpus, test folders included, and the CPU seconds that
//                        tree-sitter alone takes to parse them. Finding, reading and unpacking the files do not count.
#include <fmt/core.h>
#include <tree_sitter/api.h>

#include <ctime>
#include <memory>

#include "classfinder/error.h"
#include "corpus/walk.h"

extern "C" const TSLanguage* tree_sitter_java();

namespace {

namespace corpus = classfinder::corpus;

struct BareParser : corpus::JavaFileVisitor {
  BareParser() { ts_parser_set_language(parser.get(), tree_sitter_java()); }

  void visit(corpus::JavaFile file) override {
    if (file.kind != corpus::FileKind::kSource) return;
    const auto start = std::clock();
    ts_tree_delete(ts_parser_parse_string(parser.get(), nullptr, file.bytes.data(), file.bytes.size()));
    ticks += std::clock() - start;
    bytes += file.bytes.size();
  }
  void skip(corpus::SkippedFile /*file*/) override {}

  std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser{ts_parser_new(), ts_parser_delete};
  std::clock_t ticks = 0;
  std::size_t bytes = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  const corpus::ReadOptions options{.include_tests = true};
  BareParser parser;
  for (const auto& unit : corpus::list({argv + 1, argv + argc}, options).inputs) {
    corpus::walk(unit, {}, options, parser);
  }
  fmt::print("{} {}\n", parser.bytes, static_cast<double>(parser.ticks) / CLOCKS_PER_SEC);
} catch (const classfinder::Error& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
