#include "corpus/test_folders.h"

#include <algorithm>

#include "base/text/strings.h"
#include "corpus/files/names.h"
#include "corpus/origins/build_modules.h"

namespace classfinder::corpus {
namespace {

std::string_view after_comments(std::string_view text) {
  for (text = trim(text); text.starts_with("//") || text.starts_with("/*"); text = trim(text)) {
    const auto end = text[1] == '/' ? text.find_first_of("\r\n") : text.find("*/", 2);
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + (text[1] == '/' ? 1 : 2));
  }
  return text;
}

}  // namespace

bool in_test_folder(std::string_view folder, std::string_view package) {
  for (folder = above_package(folder, package); !folder.empty(); folder = folder_of(folder)) {
    if (file_name(folder) == "test" || file_name(folder) == "tests") return true;
  }
  return false;
}

std::optional<std::string> peek_package(std::string_view source) {
  if (source.starts_with("\xEF\xBB\xBF")) source.remove_prefix(3);
  source = after_comments(source);
  for (const auto* word : {"import ", "public ", "class ", "interface "}) {
    if (source.starts_with(word)) return "";
  }
  if (!source.starts_with("package ")) return std::nullopt;
  const auto name = trim(source.substr(8, source.find(';') - 8));
  const bool plain = is_plain_ascii(name) && name.find_first_of(" /\\") == std::string_view::npos;
  return plain ? std::optional<std::string>(name) : std::nullopt;
}

}  // namespace classfinder::corpus
