#include "embed/subword/merger.h"

#include <algorithm>
#include <utility>

#include "base/parallel.h"

namespace classfinder::subword {
namespace {

constexpr std::size_t kRowsPerMessage = 2048;  // Few enough to be still in the cache when the sum is back.
constexpr std::size_t kRowsPerTask = 256;

/// Calls `use(i)` for each i in [0, count).
template <class Use>
void in_blocks(std::size_t count, std::size_t threads, const Use& use) {
  parallel_for((count + kRowsPerTask - 1) / kRowsPerTask, static_cast<int>(threads), [&](std::size_t block, int) {
    for (std::size_t i = block * kRowsPerTask; i < std::min(count, (block + 1) * kRowsPerTask); ++i) use(i);
  });
}

}  // namespace

Merger::Merger(std::vector<Rows*> copies, const cluster::World& world)
    : copies_(std::move(copies)),
      world_(world),
      agreed_(copies_.front()->copy()),
      changes_(kRowsPerMessage * (agreed_.width() + 1)) {}

void Merger::merge(std::size_t rows) {
  const std::size_t stride = agreed_.width() + 1;
  for (std::size_t first = 0; first < rows; first += kRowsPerMessage) {
    const std::size_t count = std::min(kRowsPerMessage, rows - first);
    in_blocks(count, copies_.size(), [&](std::size_t i) { collect(first + i, &changes_[i * stride]); });
    world_.sum(std::span(changes_).first(count * stride));
    in_blocks(count, copies_.size(), [&](std::size_t i) { apply(first + i, &changes_[i * stride]); });
  }
}

void Merger::collect(std::size_t row, float* change) {
  const std::size_t width = agreed_.width();
  std::fill_n(change, width + 1, 0.0F);
  for (Rows* copy : copies_) {
    float* own = (*copy)[row];  // Becomes its change, until `apply` overwrites it.
    operations_.add(own, agreed_[row], -1, width);
    operations_.add(change, own, 1, width);
    change[width] += operations_.dot(own, own, width);
  }
}

void Merger::apply(std::size_t row, const float* change) {
  const std::size_t width = agreed_.width();
  const float together = operations_.dot(change, change, width);
  const float apart = 2 * change[width];
  operations_.add(agreed_[row], change, together > apart ? apart / together : 1, width);
  for (Rows* copy : copies_) std::copy_n(agreed_[row], width, (*copy)[row]);
}

}  // namespace classfinder::subword
