#include "corpus/files/archive.h"

#include <algorithm>
#include <new>

#include "corpus/files/names.h"
#include "corpus/files/stream.h"
#include "corpus/files/zip.h"
#include "corpus/limits.h"

namespace classfinder::corpus {

std::optional<std::size_t> Archive::find(std::string_view name) const {
  const auto found = positions_.find(name);
  return found == positions_.end() ? std::nullopt : std::optional(found->second);
}

std::string Archive::read(std::size_t entry, std::uint64_t limit) {
  check_size(entries_[entry].size, limit);
  try {
    return unpack(entry);
  } catch (const std::bad_alloc&) {
    throw SkipFile(reason::kUnreadable, "there is not enough memory to unpack it");
  }
}

std::optional<std::string> Archive::load(const std::string& path, std::uint64_t limit) {
  const auto entry = find(path);
  if (!entry || entries_[*entry].size > std::min(limit, lookup_allowance_)) return std::nullopt;
  lookup_allowance_ -= entries_[*entry].size;
  try {
    return read(*entry, limit);
  } catch (const SkipFile&) {
    return std::nullopt;
  }
}

const std::vector<std::string>& Archive::metadata_in(std::string_view folder) {
  static const std::vector<std::string> none;
  const auto found = metadata_.find(folder);
  return found == metadata_.end() ? none : found->second;
}

bool Archive::add(std::string_view name, std::uint64_t size, std::uint64_t packed) {
  std::string path = printable(name);
  std::replace(path.begin(), path.end(), '\\', '/');
  std::string_view rest = path;
  while (rest.starts_with('/') || rest.starts_with("./")) rest.remove_prefix(1);
  if (rest.empty() || rest.ends_with('/')) return false;
  path.erase(0, path.size() - rest.size());
  entries_.push_back({std::move(path), size, packed});
  return true;
}

void Archive::finish(std::optional<SkipFile> damage) {
  damage_ = std::move(damage);
  positions_.reserve(entries_.size());
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const std::string_view path = entries_[i].name;
    const bool first = positions_.insert_or_assign(path, i).second;
    if (first && is_metadata(file_name(path))) metadata_[folder_of(path)].emplace_back(file_name(path));
  }
  for (auto& [folder, names] : metadata_) std::sort(names.begin(), names.end());
}

std::uint64_t expansion_allowance(std::uint64_t archive_bytes) {
  return kFreeExpansionBytes + kMaxExpansion * archive_bytes;
}

std::unique_ptr<Archive> open_archive(std::string_view bytes, std::uint64_t allowance) {
  if (bytes.empty()) throw SkipFile(reason::kNotAnArchive, "it is empty");
  if (bytes.starts_with("version https://git-lfs")) throw SkipFile(reason::kNotAnArchive, "it is a Git LFS pointer");
  if (is_tar(bytes)) return open_tar(bytes, allowance);
  if (auto zip = open_zip(bytes, allowance)) return zip;
  const auto start = bytes.substr(0, kMebibyte).find(kZipEntryMark);
  if (start == std::string_view::npos) throw SkipFile(reason::kNotAnArchive);
  return salvage_zip(bytes.substr(start), allowance);
}

}  // namespace classfinder::corpus
