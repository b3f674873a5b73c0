#include "index/format/codec.h"

#include <zstd.h>

#include <memory>

#include "base/hash.h"

namespace classfinder::index {
namespace {

// These two bound the memory that a record can claim by its own size.
constexpr std::size_t kLongestSharedString = 1024;
constexpr std::size_t kMostExpansion = 64;

constexpr int kCompressionLevel = 1;

}  // namespace

std::uint32_t& Encoder::slot_of(std::string_view value) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash(value) & mask;
  while (slots_[slot] != 0 && strings_[slots_[slot] - 1] != value) slot = (slot + 1) & mask;
  return slots_[slot];
}

void Encoder::text(std::string_view value) {
  if (!value.empty() && value.size() <= kLongestSharedString) {
    auto& slot = slot_of(value);
    if (slot != 0) return number(std::uint64_t{slot} * 2 - 1);
    strings_.push_back(value);
    slot = static_cast<std::uint32_t>(strings_.size());
    if (strings_.size() * 2 > slots_.size()) {
      slots_.assign(slots_.size() * 4, 0);
      for (std::uint32_t i = 0; i < strings_.size(); ++i) slot_of(strings_[i]) = i + 1;
    }
  }
  number(value.size() * 2);
  bytes_ += value;
}

void Decoder::text(std::string& value) {
  const auto code = number();
  if (code == 0) return value.clear();
  if (code % 2 == 1) {
    if (code / 2 >= strings_.size()) throw MalformedRecord();
    value = strings_[code / 2];
    return;
  }
  if (code / 2 > rest_.size()) throw MalformedRecord();
  const auto spelled = rest_.substr(0, code / 2);
  rest_.remove_prefix(spelled.size());
  if (spelled.size() <= kLongestSharedString) strings_.push_back(spelled);
  value = spelled;
}

std::string compress(std::string_view bytes) {
  thread_local const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
  std::string packed(1 + ZSTD_compressBound(bytes.size()), '\1');
  const auto size =
      ZSTD_compressCCtx(context.get(), &packed[1], packed.size() - 1, bytes.data(), bytes.size(), kCompressionLevel);
  if (ZSTD_isError(size) != 0 || size >= bytes.size() || size * kMostExpansion < bytes.size()) {
    return packed.assign(1, '\0').append(bytes);
  }
  packed.resize(1 + size);
  return packed;
}

std::string_view decompress(std::string_view bytes) {
  if (bytes.starts_with('\0')) return bytes.substr(1);
  if (!bytes.starts_with('\1')) throw MalformedRecord();
  bytes.remove_prefix(1);
  const auto size = ZSTD_getFrameContentSize(bytes.data(), bytes.size());  // Its error codes are huge sizes.
  if (size > bytes.size() * kMostExpansion) throw MalformedRecord();

  thread_local const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
  thread_local std::string buffer;
  if (buffer.size() < size) buffer.resize(size);
  if (ZSTD_decompressDCtx(context.get(), buffer.data(), size, bytes.data(), bytes.size()) != size) {
    throw MalformedRecord();
  }
  return {buffer.data(), size};
}

}  // namespace classfinder::index
