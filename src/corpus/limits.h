// What the corpus reader refuses, far above what real projects have. docs/corpus.md lists them for users.
// The limits on the syntax of source are in source/refusal.h.
#pragma once

#include <cstdint>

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

}  // namespace classfinder::corpus
