#include "corpus/files/file_tree.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include "corpus/files/names.h"
#include "corpus/limits.h"
#include "corpus/skip_file.h"

namespace classfinder::corpus {
namespace {

[[noreturn]] void unreadable() { throw SkipFile(reason::kUnreadable, std::generic_category().message(errno)); }

struct OpenFile {
  // Opening a named pipe would otherwise wait for a writer.
  explicit OpenFile(const std::string& path) : descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
    if (descriptor < 0) unreadable();
  }
  ~OpenFile() { close(descriptor); }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int descriptor;
};

}  // namespace

DiskFile::DiskFile(const std::string& path, std::uint64_t limit) {
  const OpenFile file(path);
  struct stat status {};
  if (fstat(file.descriptor, &status) != 0) unreadable();
  if (!S_ISREG(status.st_mode)) throw SkipFile(reason::kSpecialFile);
  const auto size = static_cast<std::size_t>(status.st_size);
  check_size(size, limit);
  if (size > kMebibyte) {
    mapping_ = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.descriptor, 0);
    if (mapping_ == MAP_FAILED) unreadable();
    bytes_ = {static_cast<const char*>(mapping_), size};
    return;
  }
  buffer_.resize(size);
  std::size_t filled = 0;
  while (filled < size) {
    const auto count = ::read(file.descriptor, buffer_.data() + filled, size - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) unreadable();
    if (count > 0) filled += count;
  }
  bytes_ = {buffer_.data(), filled};
}

DiskFile::~DiskFile() {
  if (mapping_ != nullptr) munmap(mapping_, bytes_.size());
}

std::optional<std::string> Disk::load(const std::string& path, std::uint64_t limit) {
  if (!is_file(path)) return std::nullopt;
  try {
    return std::string(DiskFile(path, limit).bytes());
  } catch (const SkipFile&) {
    return std::nullopt;
  }
}

const std::vector<std::string>& Disk::metadata_in(std::string_view folder) {
  if (const auto known = metadata_.find(folder); known != metadata_.end()) return known->second;
  auto names = names_in(std::string(folder));
  std::erase_if(names, [](const std::string& name) { return !is_metadata(name); });
  names.shrink_to_fit();
  return metadata_[std::string(folder)] = std::move(names);
}

std::vector<std::string> names_in(const std::string& folder, std::error_code& error) {
  std::vector<std::string> names;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    names.emplace_back(file_name(entry->path().native()));
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::vector<std::string> names_in(const std::string& folder) {
  std::error_code ignored;
  return names_in(folder, ignored);
}

bool is_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

bool is_folder(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

std::string real_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::canonical(path, ignored);
}

std::string absolute_path(const std::string& path) {
  std::filesystem::path result;
  for (const auto& part : std::filesystem::absolute(path)) {
    if (part == "..") {  // After a link, this leads to the parent of its target.
      const auto real = real_path(result);
      result = (real.empty() ? result : std::filesystem::path(real)).parent_path();
    } else if (!part.empty() && part != ".") {
      result /= part;
    }
  }
  return result;
}

}  // namespace classfinder::corpus
