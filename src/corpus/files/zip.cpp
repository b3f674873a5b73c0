#include "corpus/files/zip.h"

#include <libdeflate.h>

#include <algorithm>
#include <new>
#include <utility>

#include "corpus/files/stream.h"

namespace classfinder::corpus {
namespace {

// The records and their sizes, from PKWARE's APPNOTE.TXT, section 4.3.
constexpr std::string_view kDirectoryMark = "PK\x01\x02";
constexpr std::string_view kEndMark = "PK\x05\x06";
constexpr std::string_view kEnd64Mark = "PK\x06\x06";
constexpr std::string_view kLocatorMark = "PK\x06\x07";
constexpr std::size_t kEntryBytes = 30;
constexpr std::size_t kDirectoryBytes = 46;
constexpr std::size_t kEndBytes = 22;
constexpr std::size_t kEnd64Bytes = 56;
constexpr std::size_t kLocatorBytes = 20;
constexpr std::uint64_t kStored = 0;
constexpr std::uint64_t kDeflated = 8;
constexpr std::uint64_t kBestDeflateRatio = 1032;

/// Empty or short where the range is out of bounds.
std::string_view slice(std::string_view bytes, std::uint64_t start, std::uint64_t length = UINT64_MAX) {
  return start > bytes.size() ? std::string_view() : bytes.substr(start, length);
}

std::uint64_t little_endian(std::string_view bytes, std::size_t start, std::size_t width) {
  std::uint64_t value = 0;
  const auto digits = slice(bytes, start, width);
  for (auto byte = digits.rbegin(); byte != digits.rend(); ++byte) {
    value = value << 8 | static_cast<std::uint8_t>(*byte);
  }
  return value;
}

struct ZipDirectory {
  std::string_view records;
  std::uint64_t prefix = 0;  ///< What the archive's offsets leave out.
};

/// The directory lies just before its end record, whatever offset that gives: the difference is the prefix.
std::optional<ZipDirectory> directory_before(std::string_view bytes, std::size_t end) {
  if (end + kEndBytes > bytes.size()) return std::nullopt;
  std::uint64_t size = little_endian(bytes, end + 12, 4);
  std::uint64_t offset = little_endian(bytes, end + 16, 4);
  if (end >= kLocatorBytes + kEnd64Bytes && slice(bytes, end - kLocatorBytes).starts_with(kLocatorMark)) {
    end = bytes.rfind(kEnd64Mark, end - kLocatorBytes - kEnd64Bytes);
    if (end == std::string_view::npos) return std::nullopt;
    size = little_endian(bytes, end + 40, 8);
    offset = little_endian(bytes, end + 48, 8);
  }
  if (size > end || offset > end - size) return std::nullopt;
  const ZipDirectory directory{bytes.substr(end - size, size), end - size - offset};
  if (size == 0 ? end > 0 : !directory.records.starts_with(kDirectoryMark)) return std::nullopt;
  // In a zip that was cut short, the last end record may be that of a jar stored inside it.
  if (directory.prefix > 0 && bytes.starts_with(kZipEntryMark)) return std::nullopt;
  return directory;
}

std::optional<ZipDirectory> find_directory(std::string_view bytes) {
  const std::size_t first = bytes.size() - std::min<std::size_t>(bytes.size(), kEndBytes + UINT16_MAX);
  const auto tail = bytes.substr(first);
  auto end = tail.rfind(kEndMark);
  for (int tries = 0; tries < 16 && end != std::string_view::npos; ++tries) {  // A comment may hold the mark too.
    if (auto directory = directory_before(bytes, first + end)) return directory;
    end = tail.substr(0, end).rfind(kEndMark);
  }
  return std::nullopt;
}

/// The data of one kind of extra field.
std::string_view extra_field(std::string_view fields, std::uint64_t id) {
  for (; fields.size() >= 4; fields = slice(fields, 4 + little_endian(fields, 2, 2))) {
    if (little_endian(fields, 0, 2) == id) return slice(fields, 4, little_endian(fields, 2, 2));
  }
  return {};
}

class Zip : public Archive {
 public:
  Zip(std::string_view bytes, std::uint64_t allowance) : Archive(allowance), bytes_(bytes) {
    if (!inflater_) throw std::bad_alloc();
  }

  bool read_directory(const ZipDirectory& directory) {
    for (auto rest = directory.records; !rest.empty();) {
      const auto name_bytes = little_endian(rest, 28, 2);
      const auto extra_bytes = little_endian(rest, 30, 2);
      const auto record_bytes = kDirectoryBytes + name_bytes + extra_bytes + little_endian(rest, 32, 2);
      if (!rest.starts_with(kDirectoryMark) || record_bytes > rest.size()) return false;
      add_record(rest, slice(rest, kDirectoryBytes, name_bytes), slice(rest, kDirectoryBytes + name_bytes, extra_bytes),
                 directory.prefix);
      rest.remove_prefix(record_bytes);
    }
    finish();
    return true;
  }

 private:
  struct ZipRecord {
    std::uint64_t offset = 0;
    std::uint32_t checksum = 0;
    std::uint16_t method = 0;
    bool encrypted = false;
  };

  void add_record(std::string_view record, std::string_view name, std::string_view extra, std::uint64_t prefix) {
    auto zip64 = extra_field(extra, 1);
    const auto number = [&](std::size_t start) {
      const auto value = little_endian(record, start, 4);
      return value == UINT32_MAX ? little_endian(std::exchange(zip64, slice(zip64, 8)), 0, 8) : value;
    };
    const auto size = number(24);
    const auto packed = number(20);
    const auto offset = number(42);
    const bool link = record[5] == 3 && little_endian(record, 40, 2) >> 12 == 0xA;  // Unix, and its file type.
    if (link || !add(name, size, std::min<std::uint64_t>(packed, bytes_.size()))) return;
    records_.push_back({prefix + offset, static_cast<std::uint32_t>(little_endian(record, 16, 4)),
                        static_cast<std::uint16_t>(little_endian(record, 10, 2)), (record[8] & 1) != 0});
  }

  std::string unpack(std::size_t entry) override {
    const ZipRecord& record = records_[entry];
    const ArchiveEntry& sizes = entries()[entry];
    if (record.encrypted) throw SkipFile(reason::kEncrypted);
    const auto start = slice(bytes_, record.offset);
    if (!start.starts_with(kZipEntryMark)) throw SkipFile(reason::kDamagedEntry, "its header is missing");
    const auto data =
        slice(start, kEntryBytes + little_endian(start, 26, 2) + little_endian(start, 28, 2), sizes.packed);
    std::string bytes = record.method == kStored     ? std::string(data.substr(0, sizes.size))
                        : record.method == kDeflated ? inflate(data, sizes.size)
                                                     : unpack_zip_entry(start, sizes.size);
    if (libdeflate_crc32(0, bytes.data(), bytes.size()) != record.checksum) {
      throw SkipFile(reason::kDamagedEntry, "its checksum is wrong");
    }
    return bytes;
  }

  std::string inflate(std::string_view data, std::uint64_t size) {
    if (size == 0) return {};
    if (size <= kBestDeflateRatio * data.size()) {
      std::string bytes(size, '\0');
      if (libdeflate_deflate_decompress(inflater_.get(), data.data(), data.size(), bytes.data(), size, nullptr) ==
          LIBDEFLATE_SUCCESS) {
        return bytes;
      }
    }
    throw SkipFile(reason::kDamagedEntry, "it does not inflate to its stated size");
  }

  std::string_view bytes_;
  std::vector<ZipRecord> records_;
  std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater_{
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor};
};

}  // namespace

std::unique_ptr<Archive> open_zip(std::string_view bytes, std::uint64_t allowance) {
  const auto directory = find_directory(bytes);
  if (!directory) return nullptr;
  auto zip = std::make_unique<Zip>(bytes, allowance);
  return zip->read_directory(*directory) ? std::move(zip) : nullptr;
}

}  // namespace classfinder::corpus
