#include "corpus/source/arena.h"

#include <tree_sitter/api.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>

namespace classfinder::corpus::source {
namespace {

using ArenaWord = std::uint64_t;               // No object of tree-sitter's needs more alignment.
constexpr std::size_t kArenaWords = 1U << 20;  // Enough for all but the largest files.

/// Each allocation follows a word that holds its size in bytes.
struct ArenaBlock {
  ArenaWord* begin = nullptr;
  ArenaWord* next = nullptr;
  ArenaWord* end = nullptr;
  bool overflowed = false;

  [[nodiscard]] bool holds(const void* memory) const {
    return !std::less<const void*>()(memory, begin) && std::less<const void*>()(memory, end);
  }
};

thread_local constinit ArenaBlock arena_block;

/// tree-sitter does not check for null; its own allocator ends the process likewise.
void* or_abort(void* memory, std::size_t bytes) {
  if (memory == nullptr && bytes > 0) std::abort();
  return memory;
}

void* arena_malloc(std::size_t bytes) {
  auto& block = arena_block;
  const std::size_t words = 2 + bytes / sizeof(ArenaWord);
  if (words > static_cast<std::size_t>(block.end - block.next)) {
    block.overflowed = true;
    return or_abort(std::malloc(bytes), bytes);
  }
  *block.next = bytes;
  block.next += words;
  return block.next - words + 1;
}

void* arena_calloc(std::size_t count, std::size_t size) {
  return std::memset(arena_malloc(std::max<std::size_t>(count * size, 1)), 0, count * size);
}

void* arena_realloc(void* memory, std::size_t bytes) {
  if (memory == nullptr) return arena_malloc(bytes);
  if (!arena_block.holds(memory)) return or_abort(std::realloc(memory, bytes), bytes);
  const std::size_t had = static_cast<ArenaWord*>(memory)[-1];
  return bytes <= had ? memory : std::memcpy(arena_malloc(bytes), memory, had);
}

void arena_free(void* memory) {
  if (!arena_block.holds(memory)) std::free(memory);
}

}  // namespace

Arena::Arena() {
  static std::once_flag hooked;
  std::call_once(hooked, ts_set_allocator, arena_malloc, arena_calloc, arena_realloc, arena_free);
  thread_local const auto words = std::make_unique_for_overwrite<ArenaWord[]>(kArenaWords);
  arena_block = {words.get(), words.get(), words.get() + kArenaWords};
}

Arena::~Arena() { arena_block = {}; }

bool Arena::overflowed() { return arena_block.overflowed; }

}  // namespace classfinder::corpus::source
