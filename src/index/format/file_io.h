// Open files and mappings, with errors that name the file.
#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace classfinder::index {

/// Throws for a write to `path` that failed with `error_number`, and names the remedy.
[[noreturn]] void fail_to_write(const std::string& path, int error_number);

class FileDescriptor {
 public:
  [[nodiscard]] static FileDescriptor for_reading(const std::string& path);
  /// Creates the file if it is not there, and leaves its contents if it is.
  [[nodiscard]] static FileDescriptor for_writing(const std::string& path);

  /// Takes over `number`, the result of a call such as `open`. Throws if that call failed.
  FileDescriptor(int number, std::string path);
  FileDescriptor(FileDescriptor&& other) noexcept
      : number_(std::exchange(other.number_, -1)), path_(std::move(other.path_)) {}
  FileDescriptor& operator=(FileDescriptor&&) = delete;
  ~FileDescriptor();

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] struct stat status() const;

  /// Safe to call from several threads.
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  void resize(std::uint64_t bytes) const;
  void sync() const;
  /// On a network file system, this is where a full disk shows, and from when other nodes see what was written.
  void close();

 private:
  int number_;
  std::string path_;
};

/// A whole file, mapped for reading. It stays readable when the file is closed, removed or replaced.
class FileMapping {
 public:
  explicit FileMapping(const FileDescriptor& file);
  FileMapping(FileMapping&& other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
  FileMapping& operator=(FileMapping&&) = delete;
  ~FileMapping();

  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  /// Takes the pages read so far off this process's memory. They come back when they are read again.
  void release() const;

 private:
  std::string_view bytes_;
};

}  // namespace classfinder::index
