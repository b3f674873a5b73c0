// reader_bench INDEX   prints the CPU time of what a query asks of an index, on up to 20,000 of its rows
#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <optional>

#include "classfinder/error.h"
#include "index/index.h"

namespace {

using classfinder::index::Index;
using classfinder::index::Row;

template <class Work>
void measure(const char* what, std::size_t calls, const Work& work) {
  std::size_t found = 0;
  const auto start = std::clock();
  for (Row row = 0; row < calls; ++row) found += work(row);
  const double microseconds = 1e6 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  const auto each = [&](double total) { return total / static_cast<double>(calls); };
  fmt::print("{:<32} {:>9.2f} us, {:.1f} each\n", what, each(microseconds), each(static_cast<double>(found)));
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw classfinder::UsageError("usage: reader_bench INDEX");
  std::optional<Index> opened;
  measure("open (classes)", 1, [&](Row) { return opened.emplace(argv[1]).size(); });
  const Index& index = opened.value();
  const auto rows = std::min<std::size_t>(index.size(), 20'000);
  measure("libraries", 1, [&](Row) { return index.libraries().size(); });
  measure("sketch (words)", rows, [&](Row row) { return index.sketch(row).words.size(); });
  measure("named (rows)", rows, [&](Row row) { return index.named(index.name(row)).size(); });
  measure("origin (bytes)", rows, [&](Row row) { return index.origin(row).location.size(); });
  for (const char* what : {"load, first touch (methods)", "load again (methods)"}) {
    measure(what, rows, [&](Row row) { return index.load(row).methods.size(); });
  }
} catch (const classfinder::Error& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
