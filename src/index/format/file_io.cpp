#include "index/format/file_io.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "classfinder/error.h"

namespace classfinder::index {
namespace {

[[noreturn]] void fail_to_read(const std::string& path, int error_number) {
  throw Error(fmt::format("cannot read {}: {}", path, std::generic_category().message(error_number)));
}

}  // namespace

void fail_to_write(const std::string& path, int error_number) {
  const char* remedy = "Choose another place for the index";
  if (error_number == ENOSPC || error_number == EDQUOT || error_number == EFBIG) {
    remedy = "Make room for twice the index's size, or put the index on another disk";
  } else if (error_number == ENOENT) {
    remedy = "The index's folder must exist, and be shared by all ranks";
  }
  throw Error(fmt::format("cannot write {}: {}. {}", path, std::generic_category().message(error_number), remedy));
}

FileDescriptor FileDescriptor::for_reading(const std::string& path) {
  return {::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK), path};
}

FileDescriptor FileDescriptor::for_writing(const std::string& path) {
  const int number = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (number < 0) fail_to_write(path, errno);
  return {number, path};
}

FileDescriptor::FileDescriptor(int number, std::string path) : number_(number), path_(std::move(path)) {
  if (number_ < 0) fail_to_read(path_, errno);
}

FileDescriptor::~FileDescriptor() {
  if (number_ >= 0) ::close(number_);
}

struct stat FileDescriptor::status() const {
  struct stat status {};
  if (fstat(number_, &status) != 0) fail_to_read(path_, errno);
  return status;
}

void FileDescriptor::write_at(std::uint64_t offset, std::string_view bytes) const {
  while (!bytes.empty()) {
    const auto written = pwrite(number_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail_to_write(path_, errno);
    offset += written;
    bytes.remove_prefix(written);
  }
}

void FileDescriptor::resize(std::uint64_t bytes) const {
  if (ftruncate(number_, static_cast<off_t>(bytes)) != 0) fail_to_write(path_, errno);
}

void FileDescriptor::sync() const {
  // Some file systems cannot sync, and say so with EINVAL.
  if (fsync(number_) != 0 && errno != EINVAL) fail_to_write(path_, errno);
}

void FileDescriptor::close() {
  if (::close(std::exchange(number_, -1)) != 0) fail_to_write(path_, errno);
}

FileMapping::FileMapping(const FileDescriptor& file) {
  const auto size = static_cast<std::size_t>(file.status().st_size);
  if (size == 0) return;
  const void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.number(), 0);
  if (start == MAP_FAILED) fail_to_read(file.path(), errno);
  bytes_ = {static_cast<const char*>(start), size};
}

FileMapping::~FileMapping() {
  if (!bytes_.empty()) munmap(const_cast<char*>(bytes_.data()), bytes_.size());
}

void FileMapping::release() const {
  if (!bytes_.empty()) madvise(const_cast<char*>(bytes_.data()), bytes_.size(), MADV_DONTNEED);
}

}  // namespace classfinder::index
