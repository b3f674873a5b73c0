// An archive in memory: a zip of any kind, or a tar.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "corpus/files/file_tree.h"
#include "corpus/skip_file.h"

namespace classfinder::corpus {

/// A file of an archive. Folders and links are no entries.
struct ArchiveEntry {
  std::string name;  ///< Printable, with forward slashes and without a leading `/` or `./`.
  std::uint64_t size = 0;
  std::uint64_t packed = 0;  ///< Its share of the archive's bytes.
};

/// Not for several threads.
class Archive : public FileTree {
 public:
  [[nodiscard]] std::span<const ArchiveEntry> entries() const { return entries_; }
  /// The last entry with a name, which is the one that the JVM and `tar` take.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// Why there may be more entries than those that were found.
  [[nodiscard]] const std::optional<SkipFile>& damage() const { return damage_; }

  /// Throws a `SkipFile`. Entries are quickest to read in their order.
  [[nodiscard]] std::string read(std::size_t entry, std::uint64_t limit);

  std::optional<std::string> load(const std::string& path, std::uint64_t limit) override;
  const std::vector<std::string>& metadata_in(std::string_view folder) override;

 protected:
  /// `load` unpacks at most twice `allowance` in all, after which files seem to be missing.
  explicit Archive(std::uint64_t allowance) : lookup_allowance_(2 * allowance) {}

  /// False for a folder.
  bool add(std::string_view name, std::uint64_t size, std::uint64_t packed);
  /// Called once, after the last `add`.
  void finish(std::optional<SkipFile> damage = std::nullopt);

 private:
  virtual std::string unpack(std::size_t entry) = 0;

  std::uint64_t lookup_allowance_;
  std::vector<ArchiveEntry> entries_;
  std::unordered_map<std::string_view, std::size_t> positions_;
  std::map<std::string_view, std::vector<std::string>> metadata_;
  std::optional<SkipFile> damage_;
};

/// How many bytes an archive on disk may expand to, with all those inside it.
[[nodiscard]] std::uint64_t expansion_allowance(std::uint64_t archive_bytes);

/// Goes by the contents, whatever the name says. `bytes` must outlive the archive. Throws a `SkipFile`.
[[nodiscard]] std::unique_ptr<Archive> open_archive(std::string_view bytes, std::uint64_t allowance);

}  // namespace classfinder::corpus
