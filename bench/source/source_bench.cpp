// source_bench FOLDER...   times the source reader beside a bare tree-sitter parse, and lists what it could not read
// source_bench             shows that time and memory grow linearly with a class's methods and an expression's terms
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <tree_sitter/api.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <span>
#include <string>

#include "corpus/source/parser.h"

extern "C" const TSLanguage* tree_sitter_java();

namespace {

template <class Work>
double cpu_seconds(Work work) {
  const auto start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void compare_with_bare_parse(std::span<char*> folders) {
  TSParser* parser = ts_parser_new();
  ts_parser_set_language(parser, tree_sitter_java());
  double bare = 0;
  double ours = 0;
  std::size_t files = 0;
  std::size_t bytes = 0;
  std::size_t classes = 0;
  for (const char* folder : folders) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.path().extension() != ".java" || !entry.is_regular_file()) continue;
      std::ifstream in(entry.path(), std::ios::binary);
      const std::string text(std::istreambuf_iterator<char>(in), {});
      classfinder::corpus::ParsedSource parsed;
      bare += cpu_seconds([&] { ts_tree_delete(ts_parser_parse_string(parser, nullptr, text.data(), text.size())); });
      ours += cpu_seconds([&] { parsed = classfinder::corpus::parse_source(text, "", entry.path().string()); });
      if (!parsed.detail.empty()) fmt::print("{}: {} {}\n", entry.path().string(), parsed.refusal, parsed.detail);
      ++files;
      bytes += text.size();
      classes += parsed.classes.size();
    }
  }
  ts_parser_delete(parser);
  fmt::print("{} files, {} MB, {} classes\nbare parse {:.2f} s, source to facts {:.2f} s, ratio {:.2f}\n", files,
             bytes / 1'000'000, classes, bare, ours, ours / bare);
}

std::string class_with_methods(int count) {
  std::string text = "class A {\n";
  for (int i = 0; i < count; ++i) {
    text += fmt::format("int f{0}; public int m{0}(int a) {{ int b = a + f{0}; return m{1}(b); }}\n", i, i / 2);
  }
  return text + "}";
}

std::string class_with_expression(int terms) {
  std::string text = "class A { int m() { return 0";
  for (int i = 0; i < terms; ++i) text += fmt::format(" + f{}", i);
  return text + "; } }";
}

/// In a process of its own, for its peak memory.
void measure_growth(const char* what, int count, std::string (*make)(int)) {
  std::fflush(stdout);
  if (fork() != 0) {
    wait(nullptr);
    return;
  }
  const auto text = make(count);
  classfinder::corpus::ParsedSource parsed;
  const double seconds = cpu_seconds([&] { parsed = classfinder::corpus::parse_source(text); });
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  fmt::print("{:>7} {:<8} {:>7.3f} s {:>5} MB {}\n", count, what, seconds, usage.ru_maxrss / 1024, parsed.refusal);
  std::exit(0);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc > 1) {
    compare_with_bare_parse({argv + 1, argv + argc});
    return 0;
  }
  for (const int methods : {2'000, 20'000, 200'000}) measure_growth("methods", methods, class_with_methods);
  for (const int terms : {3'000, 30'000, 300'000}) measure_growth("terms", terms, class_with_expression);
}
