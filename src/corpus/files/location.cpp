#include "corpus/files/location.h"

#include <fmt/core.h>

#include <utility>

#include "classfinder/error.h"
#include "corpus/files/archive.h"
#include "corpus/files/file_tree.h"
#include "corpus/limits.h"

namespace classfinder::corpus {
namespace {

[[noreturn]] void throw_at(const std::string& location, const SkipFile& refusal) {
  const SkippedFile why = refusal.at(location);
  throw Error(fmt::format("cannot get '{}': {}{}; if it has moved or changed, bring the index up to date", location,
                          why.reason, why.detail.empty() ? "" : " (" + why.detail + ')'));
}

/// The end of the first step of a location. Names may contain `!` themselves, so each one is tried.
std::size_t end_of_step(std::string_view location, const std::function<bool(std::string_view)>& exists) {
  auto end = location.find('!');
  while (end != std::string_view::npos && !exists(location.substr(0, end))) end = location.find('!', end + 1);
  return std::min(end, location.size());
}

void with_bytes(std::string_view location, const std::function<void(std::string_view)>& use) {
  auto end = end_of_step(location, [](std::string_view path) { return is_file(std::string(path)); });
  const DiskFile file{std::string(location.substr(0, end))};
  std::string_view bytes = file.bytes();
  std::string inner;
  while (end < location.size()) {
    location.remove_prefix(end + 1);
    const auto archive = open_archive(bytes, expansion_allowance(file.bytes().size()));
    end = end_of_step(location, [&](std::string_view name) { return archive->find(name).has_value(); });
    const auto entry = archive->find(location.substr(0, end));
    if (!entry) throw SkipFile(reason::kUnreadable, "there is no such entry");
    inner = archive->read(*entry, kMaxNestedArchiveBytes);
    bytes = inner;
  }
  use(bytes);
}

}  // namespace

std::string read_location(const std::string& location) try {
  std::string result;
  with_bytes(location, [&](std::string_view bytes) { result = bytes; });
  return result;
} catch (const SkipFile& refusal) {
  throw_at(location, refusal);
}

void for_each_entry(const std::string& location,
                    const std::function<void(const std::string& name, const EntryReader& read)>& visit) try {
  with_bytes(location, [&](std::string_view bytes) {
    std::uint64_t allowance = expansion_allowance(bytes.size());
    const auto archive = open_archive(bytes, allowance);
    for (std::size_t position = 0; position < archive->entries().size(); ++position) {
      const ArchiveEntry& entry = archive->entries()[position];
      if (archive->find(entry.name) != position) continue;
      visit(entry.name, [&] {
        try {
          if (entry.size > allowance) throw SkipFile(reason::kExpandsTooFar);
          allowance -= entry.size;
          return archive->read(position, kMaxNestedArchiveBytes);
        } catch (const SkipFile& refusal) {
          throw_at(location + '!' + entry.name, refusal);
        }
      });
    }
  });
} catch (const SkipFile& refusal) {
  throw_at(location, refusal);
}

}  // namespace classfinder::corpus
