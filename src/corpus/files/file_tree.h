// Reads files by their path. `FileTree` is what the disk and an archive have in common, so that the files around a
// class, such as its POM, are found in the same way in both.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace classfinder::corpus {

class FileTree {
 public:
  virtual ~FileTree() = default;
  /// Nothing if the file is missing, damaged or larger than `limit`.
  [[nodiscard]] virtual std::optional<std::string> load(const std::string& path, std::uint64_t limit) = 0;
  /// The names directly in a folder for which `is_metadata` holds, sorted.
  [[nodiscard]] virtual const std::vector<std::string>& metadata_in(std::string_view folder) = 0;
};

/// The bytes of a regular file. A large one is mapped, so that only the pages that are used are read.
class DiskFile {
 public:
  /// Throws a `SkipFile`.
  explicit DiskFile(const std::string& path, std::uint64_t limit = UINT64_MAX);
  ~DiskFile();
  DiskFile(const DiskFile&) = delete;
  DiskFile& operator=(const DiskFile&) = delete;

  [[nodiscard]] std::string_view bytes() const { return bytes_; }

 private:
  std::string buffer_;
  void* mapping_ = nullptr;
  std::string_view bytes_;
};

class Disk : public FileTree {
 public:
  std::optional<std::string> load(const std::string& path, std::uint64_t limit) override;
  const std::vector<std::string>& metadata_in(std::string_view folder) override;

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> metadata_;
};

/// The names in a folder, sorted; none if it cannot be read.
[[nodiscard]] std::vector<std::string> names_in(const std::string& folder, std::error_code& error);
[[nodiscard]] std::vector<std::string> names_in(const std::string& folder);

/// These follow links.
[[nodiscard]] bool is_file(const std::string& path);
[[nodiscard]] bool is_folder(const std::string& path);
/// Without links; "" if there is no such file.
[[nodiscard]] std::string real_path(const std::string& path);
/// Without `.`, `..` and a final slash, but with the names of links.
[[nodiscard]] std::string absolute_path(const std::string& path);

}  // namespace classfinder::corpus
