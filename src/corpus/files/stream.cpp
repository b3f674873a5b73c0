#include "corpus/files/stream.h"

#include <archive.h>
#include <archive_entry.h>

#include <array>
#include <clocale>
#include <new>

#include "corpus/files/names.h"
#include "corpus/limits.h"

namespace classfinder::corpus {
namespace {

/// Passing over an entry costs far less than parsing it, so a stream may run this much past the archive's allowance.
constexpr std::uint64_t kPassingFactor = 8;
/// Class files and metadata are asked for out of order, so this much of them is kept from the first pass.
constexpr std::uint64_t kKeptBytes = 256 * kMebibyte;

enum class StreamFormat : std::uint8_t { kTar, kZip };

/// libarchive gives no name for a non-ASCII entry unless the thread's locale is UTF-8.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    before_ = uselocale(utf8);
  }
  ~Utf8Locale() { uselocale(before_); }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  locale_t before_;
};

/// One pass. Everything that it unpacks is taken from `allowance`.
class EntryStream {
 public:
  EntryStream(std::string_view bytes, StreamFormat format, std::uint64_t& allowance) : allowance_(allowance) {
    if (!handle_) throw std::bad_alloc();
    if (format == StreamFormat::kZip) {
      archive_read_support_format_zip_streamable(handle_.get());
    } else {
      // Not `filter_all`, some of whose filters start other programs.
      archive_read_support_filter_gzip(handle_.get());
      archive_read_support_filter_bzip2(handle_.get());
      archive_read_support_filter_xz(handle_.get());
      archive_read_support_format_tar(handle_.get());
    }
    if (archive_read_open_memory(handle_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) fail();
  }

  /// The name of the next entry, empty unless it is a regular file; nothing at the end.
  std::optional<std::string> next() {
    const Utf8Locale locale;
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(handle_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
    const char* name = archive_entry_pathname(entry);
    const std::string path = name == nullptr ? "" : name;
    spend(512 + path.size() * kPassingFactor);
    if (static_cast<std::uint64_t>(archive_entry_size(entry)) > allowance_) spend(UINT64_MAX, path);
    return archive_entry_filetype(entry) == AE_IFREG && archive_entry_hardlink(entry) == nullptr ? path : "";
  }

  /// Reads the entry to its end and returns its size. `bytes` gets it only if that is at most `limit`.
  std::uint64_t read(std::string& bytes, std::uint64_t limit) {
    std::uint64_t size = 0;
    std::array<char, 1 << 15> block;
    while (const auto count = archive_read_data(handle_.get(), block.data(), block.size())) {
      if (count < 0) fail();
      spend(count);
      size += count;
      if (size <= limit) bytes.append(block.data(), count);
    }
    if (size > limit) bytes = {};
    return size;
  }

 private:
  void spend(std::uint64_t bytes, std::string_view entry = {}) {
    if (bytes > allowance_) throw SkipFile(reason::kExpandsTooFar, entry.empty() ? "" : "from " + printable(entry));
    allowance_ -= bytes;
  }

  [[noreturn]] void fail() {
    const char* message = archive_error_string(handle_.get());
    throw SkipFile(reason::kDamagedArchive, printable(message == nullptr ? "it ends too early" : message));
  }

  std::unique_ptr<archive, int (*)(archive*)> handle_{archive_read_new(), archive_read_free};
  std::uint64_t& allowance_;
};

class StreamArchive : public Archive {
 public:
  StreamArchive(std::string_view bytes, StreamFormat format, std::uint64_t allowance)
      : Archive(allowance), bytes_(bytes), format_(format), allowance_(allowance * kPassingFactor) {
    std::optional<SkipFile> damage;
    try {
      list();
    } catch (const SkipFile& refusal) {
      if (entries().empty()) throw;
      damage = refusal;
    }
    if (format == StreamFormat::kZip) {
      damage =
          SkipFile(reason::kDamagedArchive, "its directory is missing or damaged; the entries before that were read");
    }
    finish(damage);
    allowance_ = allowance * kPassingFactor * 2;
  }

 private:
  struct StreamEntry {
    std::size_t header = 0;
    std::optional<std::string> kept;
  };

  void list() {
    EntryStream stream(bytes_, format_, allowance_);
    std::uint64_t room = kKeptBytes;
    for (std::size_t header = 0; const auto name = stream.next(); ++header) {
      const bool wanted = kind_of(*name) == FileKind::kCompiled || is_metadata(file_name(*name));
      std::string bytes;
      const auto size = stream.read(bytes, wanted ? std::min(room, kMaxFileBytes) : 0);
      if (!add(*name, size, std::min<std::uint64_t>(size, bytes_.size()))) continue;
      room -= bytes.size();
      stream_entries_.push_back({header, bytes.size() == size ? std::optional(std::move(bytes)) : std::nullopt});
    }
  }

  std::string unpack(std::size_t entry) override {
    const StreamEntry& stored = stream_entries_[entry];
    if (stored.kept) return *stored.kept;
    if (!stream_ || next_header_ > stored.header) {
      stream_ = std::make_unique<EntryStream>(bytes_, format_, allowance_);
      next_header_ = 0;
    }
    std::string bytes;
    bytes.reserve(entries()[entry].size);
    while (next_header_ <= stored.header) {
      const bool wanted = next_header_++ == stored.header;
      std::string passed;
      if (stream_->next()) stream_->read(wanted ? bytes : passed, wanted ? entries()[entry].size : 0);
    }
    return bytes;
  }

  std::string_view bytes_;
  StreamFormat format_;
  std::uint64_t allowance_;
  std::vector<StreamEntry> stream_entries_;
  std::unique_ptr<EntryStream> stream_;
  std::size_t next_header_ = 0;
};

}  // namespace

bool is_tar(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B") || bytes.starts_with("BZh") || bytes.starts_with("\3757zXZ") ||
         (bytes.size() >= 512 && bytes.substr(257).starts_with("ustar") && !bytes.starts_with("PK"));
}

std::unique_ptr<Archive> open_tar(std::string_view bytes, std::uint64_t allowance) {
  return std::make_unique<StreamArchive>(bytes, StreamFormat::kTar, allowance);
}

std::unique_ptr<Archive> salvage_zip(std::string_view bytes, std::uint64_t allowance) {
  return std::make_unique<StreamArchive>(bytes, StreamFormat::kZip, allowance);
}

std::string unpack_zip_entry(std::string_view bytes, std::uint64_t size) {
  std::uint64_t allowance = size + kMebibyte;
  std::string unpacked;
  try {
    EntryStream stream(bytes, StreamFormat::kZip, allowance);
    if (stream.next()) stream.read(unpacked, size);
  } catch (const SkipFile& refusal) {
    throw SkipFile(reason::kUnreadable, refusal.what());
  }
  return unpacked;
}

}  // namespace classfinder::corpus
