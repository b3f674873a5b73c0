#include "corpus/files/tree.h"

#include <fmt/core.h>

#include "corpus/limits.h"
#include "corpus/refusal.h"

namespace classfinder::corpus {

void check_size(std::uint64_t bytes, std::uint64_t limit) {
  if (bytes <= limit) return;
  throw Refusal(reason::kTooLarge, fmt::format("{} bytes; the limit is {} MiB", bytes, limit / kMebibyte));
}

}  // namespace classfinder::corpus
