#include "corpus/origins/license.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "base/sets.h"
#include "base/text/strings.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"

namespace classfinder::corpus {
namespace {

/// Names are spelled in endless ways, so only their words are compared: `Apache-2.0.txt` is ` apache 2 0 txt `.
class LicenseWords {
 public:
  explicit LicenseWords(std::string_view text) {
    const auto kind = [](char c) { return c >= 'a' && c <= 'z' ? 1 : c >= '0' && c <= '9' ? 2 : 0; };
    for (const char c : lower(text)) {
      if (words_.back() != ' ' && kind(c) != kind(words_.back())) words_ += ' ';
      if (kind(c) != 0) words_ += c;
    }
    if (words_.back() != ' ') words_ += ' ';
  }

  /// Where the first of some phrases, which are separated by `|`, starts. `spelled_out` leaves out those of one word.
  [[nodiscard]] std::size_t find(std::string_view phrases, bool spelled_out = false) const {
    std::size_t first = std::string::npos;
    for (const auto phrase : split(phrases, '|')) {
      if (spelled_out && phrase.find(' ') == std::string_view::npos) continue;
      first = std::min(first, words_.find(' ' + std::string(phrase) + ' '));
    }
    return first;
  }
  [[nodiscard]] bool has(std::string_view phrases) const { return find(phrases) != std::string::npos; }
  [[nodiscard]] std::string_view from(std::size_t start, std::size_t length) const {
    return std::string_view(words_).substr(start, length);
  }

 private:
  std::string words_ = " ";
};

struct LicenseRule {
  std::string_view family;
  std::string_view version;  ///< Empty if the family settles it.
  std::string_view spdx;
};

constexpr std::string_view kApache = "apache license|apache licence|apache software license|apache|asl|al";
constexpr std::string_view kAffero = "gnu affero|affero|agpl|agplv";
constexpr std::string_view kLesser = "gnu lesser|gnu library|lesser general|lesser gnu|lgpl|lgplv";
constexpr std::string_view kGeneral = "gnu general public|gnu public|gpl|gplv";
constexpr std::string_view kEclipse = "eclipse public|epl";
constexpr std::string_view kMozilla = "mozilla public|mpl";
constexpr std::string_view kCommon = "common development and distribution|cddl";

// Of one family, the first rule that holds counts.
constexpr LicenseRule kLicenseRules[] = {
    {kApache, "1 1", "Apache-1.1"},
    {kApache, "2", "Apache-2.0"},
    {kAffero, "", "AGPL-3.0"},
    {kLesser, "2 1", "LGPL-2.1"},
    {kLesser, "3", "LGPL-3.0"},
    {kLesser, "2", "LGPL-2.0"},
    {kGeneral, "2", "GPL-2.0"},
    {kGeneral, "3", "GPL-3.0"},
    {kEclipse, "2|20", "EPL-2.0"},
    {kEclipse, "1|10", "EPL-1.0"},
    {kMozilla, "2", "MPL-2.0"},
    {kMozilla, "1 1", "MPL-1.1"},
    {kCommon, "1 1", "CDDL-1.1"},
    {kCommon, "1", "CDDL-1.0"},
    {"common public license|cpl", "", "CPL-1.0"},
    {"eclipse distribution|edl|bsd 3|3 clause bsd|new bsd|bsd new|revised bsd|modified bsd|bsd license 3", "",
     "BSD-3-Clause"},
    {"bsd 2|2 clause bsd|simplified bsd|freebsd", "", "BSD-2-Clause"},
    {"0 bsd", "", "0BSD"},
    {"mit 0|mit no attribution", "", "MIT-0"},
    {"mit|mit license|expat|bouncy castle licence|permission is hereby granted free of charge to any person", "",
     "MIT"},
    {"isc|isc license", "", "ISC"},
    {"cc 0|publicdomain zero", "", "CC0-1.0"},
    {"unlicense|this is free and unencumbered software", "", "Unlicense"},
    {"universal permissive|upl", "", "UPL-1.0"},
    {"boost software license", "", "BSL-1.0"},
    {"business source license|busl", "", "BUSL-1.1"},
    {"server side public license|sspl", "", "SSPL-1.0"},
    {"elastic license", "2", "Elastic-2.0"},
    {"european union public|eupl", "1 2", "EUPL-1.2"},
    {"european union public|eupl", "1 1", "EUPL-1.1"},
    {"zlib license", "", "Zlib"},
    {"wtfpl", "", "WTFPL"},
};

/// The licence that is named first, with its version in the words that follow.
std::pair<std::string, std::size_t> first_license(const LicenseWords& words, bool spelled_out = false) {
  std::pair<std::string, std::size_t> best{"", std::string::npos};
  for (const auto& rule : kLicenseRules) {
    const auto start = words.find(rule.family, spelled_out);
    if (start >= best.second) continue;
    if (rule.version.empty() || LicenseWords(words.from(start, 80)).has(rule.version)) {
      best = {std::string(rule.spdx), start};
    }
  }
  return best;
}

std::string with_gnu_terms(std::string license, bool or_later, bool classpath) {
  if (license.find("GPL") == std::string::npos) return license;
  license += or_later ? "-or-later" : "-only";
  return classpath && license.starts_with("GPL-2") ? license + " WITH Classpath-exception-2.0" : license;
}

}  // namespace

std::string license_named(std::string_view name_or_address) {
  const auto text = lower(name_or_address.substr(0, 1000));
  const auto one = [](std::string_view name) {
    const LicenseWords words(name);
    return with_gnu_terms(first_license(words).first, words.has("later|newer") || trim(name).ends_with('+'),
                          words.has("classpath|cpe|ce"));
  };
  if (const LicenseWords words(text); words.has(kCommon) && words.has(kGeneral)) {  // The terms of Java EE.
    return std::string(words.has("1 0") ? "CDDL-1.0" : "CDDL-1.1") + " OR " + with_gnu_terms("GPL-2.0", false, true);
  }
  for (const std::string_view word : {" or ", " and "}) {
    const auto middle = text.find(word);
    if (middle == std::string::npos) continue;
    auto left = one(std::string_view(text).substr(0, middle));
    const auto right = one(std::string_view(text).substr(middle + word.size()));
    if (!left.empty() && !right.empty() && left != right) {
      return left.append(word == " or " ? " OR " : " AND ").append(right);
    }
  }
  return one(text);
}

std::string license_of_text(std::string_view text) {
  // Further down, a licence names others, and a project lists those of the code that it bundles.
  const LicenseWords opening(text.substr(0, 2500));
  const auto [license, start] = first_license(opening, true);  // In prose, `MIT` or `AL` may be anything.
  if (const auto bsd = opening.find("redistribution and use in source and binary forms"); bsd < start) {
    if (opening.has("all advertising materials")) return "BSD-4-Clause";
    if (opening.has("end user documentation")) return "";  // One of the many variants of Apache 1.1.
    return opening.has("endorse or promote") ? "BSD-3-Clause" : "BSD-2-Clause";
  }
  return with_gnu_terms(license, opening.has("any later version"),
                        license == "GPL-2.0" && LicenseWords(text.substr(0, 40000)).has("classpath exception"));
}

std::string license_of_debian_copyright(std::string_view text) {
  constexpr std::string_view kField = "\nLicense:";
  const auto field = text.find(kField, text.find("\nFiles: *\n"));
  if (field == std::string_view::npos) return {};
  text.remove_prefix(field + kField.size());
  return license_named(text.substr(0, text.find('\n')));
}

std::string license_in(FileTree& tree, std::string_view folder) {
  // `LICENSE.txt` is the project's own; `LICENSE-asm.txt` beside it is that of bundled code.
  std::vector<std::string> names = tree.metadata_in(folder);
  std::erase_if(names, [](const std::string& name) { return !is_license_file(name); });
  const auto is_plain = [](const std::string& name) { return name.find_first_of("-_") == std::string::npos; };
  if (std::any_of(names.begin(), names.end(), is_plain)) std::erase_if(names, std::not_fn(is_plain));
  // The lesser GPL comes as `COPYING.LESSER`, with the GPL that it amends.
  std::stable_partition(names.begin(), names.end(), [](const auto& name) { return has_extension(name, ".lesser"); });
  names.resize(std::min<std::size_t>(names.size(), 4));
  for (const auto& name : names) {
    auto license = license_of_text(tree.load(path_in(folder, name), kMaxMetadataBytes).value_or(""));
    if (!license.empty()) return license;
  }
  return {};
}

std::string any_license_of(std::span<const std::string> licenses) {
  std::vector<std::string> distinct;
  for (const auto& license : licenses) {
    if (!license.empty() && !contains(distinct, license)) distinct.push_back(license);
  }
  return join(distinct, " OR ");
}

}  // namespace classfinder::corpus
