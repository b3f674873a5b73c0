// corpus_bench CORPUS...   times the reading of archives, whole and in parts, beside merely unpacking them
#include <archive.h>
#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <ctime>
#include <string>

#include "corpus/corpus.h"

namespace {

using namespace classfinder;

struct Counter : corpus::Sink {
  void add(java::Class /*type*/, const corpus::Origin& /*origin*/, std::uint64_t /*position*/) override { ++classes; }
  void skip(corpus::Skipped /*file*/) override {}
  void warn(std::string /*message*/) override {}

  std::size_t classes = 0;
};

void unpack_with_libarchive(const corpus::Unit& unit) {
  archive* in = archive_read_new();
  archive_read_support_format_zip(in);
  archive_entry* entry = nullptr;
  std::array<char, 1 << 16> block{};
  if (archive_read_open_filename(in, unit.path.c_str(), block.size()) == ARCHIVE_OK) {
    while (archive_read_next_header(in, &entry) == ARCHIVE_OK) {
      while (archive_read_data(in, block.data(), block.size()) > 0) continue;
    }
  }
  archive_read_free(in);
}

}  // namespace

int main(int argc, char** argv) {
  const auto units = corpus::list({argv + 1, argv + argc}, {}).units;
  auto start = std::clock();
  const auto lap = [&] {
    const auto now = std::clock();
    const double seconds = static_cast<double>(now - start) / CLOCKS_PER_SEC;
    start = now;
    return seconds;
  };
  for (const auto& unit : units) unpack_with_libarchive(unit);
  const double peer = lap();
  fmt::print("libarchive, unpacking only: {:.2f} s of CPU for {} files\n", peer, units.size());
  for (const std::uint32_t parts : {1, 8}) {
    Counter counter;
    for (const auto& unit : units) {
      for (std::uint32_t part = 0; part < parts; ++part) corpus::read(unit, {part, parts}, {}, counter);
    }
    const double ours = lap();
    fmt::print("reading, parts = {}: {:.2f} s for {} classes, {:.1f} times as long\n", parts, ours, counter.classes,
               ours / peer);
  }
}
