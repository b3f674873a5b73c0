#include "base/text/encoding.h"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>
#include <utility>

#include "base/text/strings.h"
#include "base/text/utf8.h"
#include "classfinder/error.h"

namespace classfinder {
namespace {

constexpr bool between(unsigned byte, unsigned low, unsigned high) { return byte >= low && byte <= high; }

struct WideCodePage {
  std::string_view name;      ///< The superset that Windows saves.
  std::string_view detected;  ///< What uchardet calls it and its subsets.
  /// Whether two bytes are punctuation, kana, or of the first level of ideographs or syllables.
  bool (*is_common)(unsigned lead, unsigned trail);
};

// Where several read equally well, the first wins.
constexpr std::array<WideCodePage, 5> kWideCodePages{{
    {"GB18030", "GB18030",
     [](unsigned a, unsigned b) { return b >= 0xA1 && (between(a, 0xA1, 0xA3) || between(a, 0xB0, 0xD7)); }},
    {"CP932", "SHIFT_JIS",
     [](unsigned a, unsigned b) { return b >= 0x40 && (between(a, 0x81, 0x83) || between(a, 0x88, 0x98)); }},
    {"EUC-JP", "EUC-JP",
     [](unsigned a, unsigned b) { return b >= 0xA1 && (between(a, 0xA1, 0xA5) || between(a, 0xB0, 0xCF)); }},
    {"CP949", "EUC-KR UHC",
     [](unsigned a, unsigned b) { return b >= 0xA1 && (between(a, 0xA1, 0xA3) || between(a, 0xB0, 0xC8)); }},
    {"CP950", "BIG5", [](unsigned a, unsigned b) { return b >= 0x40 && (a == 0xA1 || between(a, 0xA4, 0xC6)); }},
}};

/// The lines that are not plain ASCII, up to a size that is enough to judge by.
std::string foreign_lines(std::string_view bytes) {
  constexpr std::size_t kEnough = 16384;
  std::string sample;
  for (const auto line : split(bytes, '\n')) {
    const auto first = static_cast<std::size_t>(std::ranges::find_if_not(line, is_ascii) - line.begin());
    if (first < line.size()) sample.append(line.substr(first > 0 ? first - 1 : 0, kEnough)).append("\n");
    if (sample.size() > kEnough) break;
  }
  return sample;
}

std::string detect_with_uchardet(std::string_view sample) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
  if (uchardet_handle_data(detector.get(), sample.data(), sample.size()) != 0) return "";
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

/// The share of double-byte characters that are common ones and stand together or alone. An accent or a curly quote
/// that is misread takes the next letter with it, and leaves a character inside a Latin word.
double plausibility(std::string_view sample, const WideCodePage& page) {
  const auto is_latin = [](char c) { return is_upper(c) || is_lower(c); };
  int characters = 0;
  int plausible = 0;
  std::size_t previous_end = std::string_view::npos;
  for (std::size_t at = 0; at + 2 < sample.size(); ++at) {
    if (is_ascii(sample[at])) continue;
    const bool together = previous_end == at || !is_ascii(sample[at + 2]);
    const bool alone = (at == 0 || !is_latin(sample[at - 1])) && !is_latin(sample[at + 1]) && !is_latin(sample[at + 2]);
    const bool common =
        page.is_common(static_cast<unsigned char>(sample[at]), static_cast<unsigned char>(sample[at + 1]));
    ++characters;
    if (common && (together || alone)) ++plausible;
    previous_end = ++at + 1;
  }
  return characters == 0 ? 0 : static_cast<double>(plausible) / characters;
}

/// Whether whole words are outside ASCII, as in Cyrillic or Greek, rather than single accented letters.
bool has_foreign_words(std::string_view sample) {
  int foreign = 0;
  int inside = 0;
  for (std::size_t at = 1; at + 1 < sample.size(); ++at) {
    if (is_ascii(sample[at])) continue;
    ++foreign;
    if (!is_ascii(sample[at - 1]) && !is_ascii(sample[at + 1])) ++inside;
  }
  return inside * 3 > foreign;
}

}  // namespace

std::string guess_code_page(std::string_view bytes) {
  const std::string sample = foreign_lines(bytes);
  std::string detected = detect_with_uchardet(sample);
  std::string_view best;
  double best_share = 0.7;
  for (const auto& page : kWideCodePages) {
    const double share = plausibility(sample, page);
    const bool agreed = !detected.empty() && page.detected.find(detected) != std::string_view::npos;
    if (agreed && share >= 0.5) return std::string(page.name);
    if (share > best_share) {
      best = page.name;
      best_share = share;
    }
  }
  if (!best.empty()) return std::string(best);
  if (!detected.empty() && detected != "UTF-8" && has_foreign_words(sample)) return detected;
  return std::string(kWesternCodePage);
}

namespace {

using std::string_view_literals::operator""sv;

/// iconv's name for a character set. Its own Shift_JIS reads a backslash as a yen sign, which Java's does not.
std::string iconv_name(std::string_view encoding) {
  constexpr std::pair<std::string_view, std::string_view> kAliases[] = {
      {"shiftjis", "CP932"}, {"sjis", "CP932"}, {"ms932", "CP932"},       {"ms936", "GBK"},  {"ms949", "CP949"},
      {"ms950", "CP950"},    {"gb2312", "GBK"}, {"latin1", "ISO-8859-1"}, {"utf8", "UTF-8"}, {"macroman", "MACINTOSH"}};
  std::string name = lower(trim(encoding));
  std::string key = name;
  std::erase_if(key, [](char c) { return c == '-' || c == '_'; });
  for (const auto& [alias, known] : kAliases) {
    if (key == alias) return std::string(known);
  }
  std::ranges::replace(name, '_', '-');
  return name;
}

class IconvConverter {
 public:
  explicit IconvConverter(std::string_view encoding)
      : name_(iconv_name(encoding)), handle_(iconv_open("UTF-8", name_.c_str())) {}
  ~IconvConverter() {
    if (is_open()) iconv_close(handle_);
  }
  IconvConverter(const IconvConverter&) = delete;
  IconvConverter& operator=(const IconvConverter&) = delete;

  [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  void append(std::string_view bytes, std::string& text) {
    const auto name = lower(name_);
    const std::size_t unit = name.starts_with("utf-16") ? 2 : name.starts_with("utf-32") ? 4 : 1;
    char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
    std::size_t in_left = bytes.size();
    std::array<char, 4096> buffer;
    while (in_left > 0) {
      char* out = buffer.data();
      std::size_t out_left = buffer.size();
      const bool stuck = iconv(handle_, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
      text.append(buffer.data(), out);
      if (!stuck) continue;
      append_utf8(text, kReplacementCharacter);
      const auto skipped = std::min(unit, in_left);
      in += skipped;
      in_left -= skipped;
    }
  }

 private:
  std::string name_;
  iconv_t handle_;
};

/// The encoding that a byte-order mark names, or "".
std::string_view marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return "";
}

/// UTF-16 without a mark shows by the zero half of each ASCII character. Otherwise "".
std::string_view unmarked_utf16(std::string_view bytes) {
  const auto start = bytes.substr(0, 2048);
  if (start.find('\0') == std::string_view::npos) return "";
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more * 8 < start.size() || fewer * 4 > more) return "";
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

struct Utf8Census {
  std::size_t characters = 0;  ///< Valid ones outside ASCII.
  std::size_t strays = 0;      ///< Bytes that are part of none.
};

Utf8Census count_utf8(std::string_view bytes) {
  Utf8Census census;
  while (!bytes.empty()) {
    std::uint64_t word = 0;
    if (bytes.size() >= sizeof word) {
      std::memcpy(&word, bytes.data(), sizeof word);
      if ((word & 0x8080808080808080) == 0) {
        bytes.remove_prefix(sizeof word);
        continue;
      }
    }
    const auto length = utf8_length(bytes);
    if (length == 0) ++census.strays;
    if (length > 1) ++census.characters;
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return census;
}

/// UTF-8 that was once edited as Windows-1252: each stray byte is read as that.
std::string mend_utf8(std::string_view bytes) {
  IconvConverter western(kWesternCodePage);
  std::string text;
  while (!bytes.empty()) {
    const auto length = utf8_length(bytes);
    if (length == 0 && western.is_open()) western.append(bytes.substr(0, 1), text);
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string convert_to_utf8(std::string_view bytes, std::string_view encoding) {
  IconvConverter converter(encoding);
  if (!converter.is_open()) return mend_utf8(bytes);
  std::string text;
  converter.append(bytes, text);
  return count_utf8(text).strays == 0 ? text : mend_utf8(text);  // iconv lets code points past U+10FFFF through.
}

std::string to_utf8(std::string_view bytes, std::string_view encoding) {
  if (const auto marked = marked_encoding(bytes); !marked.empty()) return convert_to_utf8(bytes, marked);
  if (!encoding.empty()) return convert_to_utf8(bytes, encoding);
  if (const auto wide = unmarked_utf16(bytes); !wide.empty()) return convert_to_utf8(bytes, wide);
  const auto census = count_utf8(bytes);
  if (census.strays == 0) return std::string(bytes);
  // Double-byte text is valid UTF-8 here and there by chance, but not mostly.
  if (census.characters > 2 * census.strays) return mend_utf8(bytes);
  return convert_to_utf8(bytes, guess_code_page(bytes));
}

void unify_line_endings(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

void check_encoding(std::string_view encoding) {
  if (encoding.empty() || IconvConverter(encoding).is_open()) return;
  throw UsageError(fmt::format(
      "unknown encoding '{}'; use a name such as UTF-8, windows-1252, Shift_JIS or GBK (`iconv -l` lists them all), "
      "or leave --encoding out to have it detected",
      encoding));
}

std::string decode_text(std::string_view bytes, std::string_view encoding) {
  check_encoding(encoding);
  std::string text = to_utf8(bytes, encoding);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  while (text.ends_with('\x1A')) text.pop_back();
  unify_line_endings(text);
  return text;
}

}  // namespace classfinder
