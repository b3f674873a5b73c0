// The reasons for which a file is skipped, and the exception that carries one.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "corpus/origin.h"

namespace classfinder::corpus {

/// The values of `SkippedFile::reason`.
namespace reason {
inline constexpr std::string_view kTestFolder = "in a test folder";
inline constexpr std::string_view kDanglingLink = "dangling link";
inline constexpr std::string_view kLinkLoop = "link loop";
inline constexpr std::string_view kUnreadable = "cannot be read";
inline constexpr std::string_view kSpecialFile = "not a regular file";
inline constexpr std::string_view kOtherKind = "not Java source, a class file or an archive";
inline constexpr std::string_view kAppleDouble = "macOS metadata file";
inline constexpr std::string_view kNotAnArchive = "not an archive";
inline constexpr std::string_view kDamagedArchive = "damaged archive";
inline constexpr std::string_view kDamagedEntry = "damaged archive entry";
inline constexpr std::string_view kEncrypted = "encrypted archive entry";
inline constexpr std::string_view kNoJava = "archive without Java source or class files";
inline constexpr std::string_view kDuplicate = "replaced by a later entry of the same name";
inline constexpr std::string_view kOtherRelease = "multi-release variant of a class that was read";
inline constexpr std::string_view kNotAClassFile = "not a class file";
inline constexpr std::string_view kDamagedClassFile = "damaged class file";
inline constexpr std::string_view kNoClass = "declares no class";
inline constexpr std::string_view kNotJava = "not valid Java";
inline constexpr std::string_view kTemplate = "a template, not Java";
inline constexpr std::string_view kBinary = "binary data, not Java source";
inline constexpr std::string_view kTooSlow = "too slow to parse";
inline constexpr std::string_view kTooLarge = "over the size limit";
inline constexpr std::string_view kTooDeep = "over the nesting limit";
inline constexpr std::string_view kExpandsTooFar = "over the expansion limit";
}  // namespace reason

/// Gives up one file. It is caught where the file's location is known, and never leaves this module's `read`.
class SkipFile : public std::runtime_error {
 public:
  /// `why` is one of the constants above.
  explicit SkipFile(std::string_view why, const std::string& detail = {}) : std::runtime_error(detail), reason_(why) {}

  [[nodiscard]] std::string_view reason() const { return reason_; }
  [[nodiscard]] SkippedFile at(std::string location) const {
    return {std::move(location), std::string(reason_), what()};
  }

 private:
  std::string_view reason_;
};

}  // namespace classfinder::corpus
