// Makes the bytes of archives and of small class files.
#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace classfinder::test {

using Files = std::vector<std::pair<std::string, std::string>>;

inline std::string pack(const Files& files, int format, int filter, const char* options) {
  std::string bytes;
  archive* out = archive_write_new();
  archive_write_set_format(out, format);
  archive_write_add_filter(out, filter);
  archive_write_set_bytes_in_last_block(out, 1);
  if (archive_write_set_options(out, options) != ARCHIVE_OK) throw std::invalid_argument(options);
  const auto append = [](archive* /*out*/, void* to, const void* block, std::size_t size) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(block), size);
    return static_cast<la_ssize_t>(size);
  };
  archive_write_open(out, &bytes, nullptr, append, nullptr);
  for (const auto& [name, contents] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_mode(entry, AE_IFREG | 0644);
    archive_entry_set_size(entry, static_cast<la_int64_t>(contents.size()));
    archive_write_header(out, entry);
    archive_write_data(out, contents.data(), contents.size());
    archive_entry_free(entry);
  }
  archive_write_free(out);
  return bytes;
}

/// `options` are libarchive's, such as `zip64` or `compression=store`.
inline std::string zip(const Files& files, const char* options = "") {
  return pack(files, ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE, options);
}

inline std::string tar_gz(const Files& files) {
  return pack(files, ARCHIVE_FORMAT_TAR_GNUTAR, ARCHIVE_FILTER_GZIP, "");
}

/// As class files spell a number of two bytes.
inline std::string u2(std::size_t value) { return {static_cast<char>(value >> 8), static_cast<char>(value)}; }
inline std::string utf8_constant(std::string_view text) { return '\1' + u2(text.size()) + std::string(text); }

/// A public class, named as in `a/B`, with `fields` fields of the type `descriptor`.
inline std::string class_file(std::string_view name, int java = 8, int fields = 0, std::string_view descriptor = "I") {
  std::string bytes = "\xCA\xFE\xBA\xBE" + u2(0) + u2(44 + java) + u2(7) + utf8_constant(name) + '\7' + u2(1) +
                      utf8_constant("java/lang/Object") + '\7' + u2(3) + utf8_constant("f") +
                      utf8_constant(descriptor) + u2(0x21) + u2(2) + u2(4) + u2(0) + u2(fields);
  for (int i = 0; i < fields; ++i) bytes += u2(0) + u2(5) + u2(6) + u2(0);
  return bytes + u2(0) + u2(0);
}

}  // namespace classfinder::test
