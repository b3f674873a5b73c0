// Shows that the time and memory of reading source grow linearly with a class's methods and an expression's terms.
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>

#include "corpus/source/parser.h"

namespace {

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
  const auto start = std::clock();
  const auto parsed = classfinder::corpus::parse_source(text);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  fmt::print("{:>7} {:<8} {:>7.3f} s {:>5} MB {}\n", count, what, seconds, usage.ru_maxrss / 1024, parsed.refusal);
  std::exit(0);
}

}  // namespace

int main() {
  for (const int methods : {2'000, 20'000, 200'000}) measure_growth("methods", methods, class_with_methods);
  for (const int terms : {3'000, 30'000, 300'000}) measure_growth("terms", terms, class_with_expression);
}
