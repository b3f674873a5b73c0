// What the corpus reader refuses, far above what real projects have. docs/corpus.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "corpus/skip_file.h"

namespace classfinder::corpus {

inline constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20;

/// One source or class file.
inline constexpr std::uint64_t kMaxFileBytes = 32 * kMebibyte;
/// A POM, manifest or licence file. A larger one is passed over.
inline constexpr std::uint64_t kMaxMetadataBytes = 4 * kMebibyte;
/// An archive inside another, which is held in memory. One on disk may have any size.
inline constexpr std::uint64_t kMaxNestedArchiveBytes = 1024 * kMebibyte;
/// Levels of archives, the one on disk included.
inline constexpr int kMaxArchiveDepth = 8;

/// An archive, with all those inside it, may expand to `kFreeExpansionBytes` plus `kMaxExpansion` times its size.
inline constexpr std::uint64_t kMaxExpansion = 100;
inline constexpr std::uint64_t kFreeExpansionBytes = 64 * kMebibyte;

/// In a class file: levels of type arguments, of member classes, of annotation values and of lambdas.
inline constexpr int kMaxClassFileDepth = 128;

/// In source: levels of brackets and of member classes, and the length of a qualified name.
inline constexpr std::size_t kMaxBracketDepth = 50'000;
inline constexpr std::size_t kMaxClassDepth = 100;
inline constexpr std::size_t kMaxNameBytes = 4096;

/// Throws a `SkipFile` if `bytes` is over `limit`.
inline void check_size(std::uint64_t bytes, std::uint64_t limit) {
  if (bytes <= limit) return;
  throw SkipFile(reason::kTooLarge,
                 std::to_string(bytes) + " bytes; the limit is " + std::to_string(limit / kMebibyte) + " MiB");
}

}  // namespace classfinder::corpus
