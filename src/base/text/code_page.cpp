// uchardet alone is not enough. Source has few bytes outside ASCII, and on so little it names an East Asian code page
// for "café", or none for a short Japanese comment. So its answer only chooses among the readings that are plausible.
#include "base/text/code_page.h"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>

#include "base/text/strings.h"
#include "base/text/utf8.h"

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

}  // namespace classfinder
