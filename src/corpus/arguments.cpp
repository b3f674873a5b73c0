#include "corpus/arguments.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include "base/file.h"
#include "base/sets.h"
#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/files/disk.h"
#include "corpus/files/names.h"
#include "corpus/origins/jdk.h"

namespace classfinder::corpus {
namespace {

bool is_present(const std::string& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 || errno == EACCES;
}

std::string with_home(std::string_view word) {
  const char* home = std::getenv("HOME");
  return home != nullptr && (word == "~" || word.starts_with("~/")) ? home + std::string(word.substr(1))
                                                                    : std::string(word);
}

/// One word for each line; "" for a blank line or a comment.
std::vector<std::string> lines_of_list(const std::string& path) {
  const std::string text = decode_text(classfinder::read_file(path));
  std::vector<std::string> words;
  for (auto line : split(text, '\n')) {
    line = trim(line);
    if (line.size() >= 2 && (line.front() == '"' || line.front() == '\'') && line.back() == line.front()) {
      line = line.substr(1, line.size() - 2);
    }
    words.emplace_back(line.starts_with('#') ? "" : line);
  }
  return words;
}

class ArgumentExpander {
 public:
  std::vector<std::string> paths;

  void expand(const std::vector<std::string>& words) {
    // `dpkg -L` starts with "/." and lists every folder above its files, which are not meant to be searched.
    const bool package = contains(words, "/.");
    for (std::size_t line = 0; line < words.size(); ++line) {
      const std::string& word = words[line];
      if (word.empty()) continue;
      if (word == "jdk") {
        for (auto& file : jdk_files()) paths.push_back(std::move(file));
      } else if (word.starts_with('@')) {
        expand_list(locate(word.substr(1)));
      } else if (package && (word.starts_with('/') || word.find(": /") != std::string::npos)) {
        if (word.starts_with('/') && kind_of(word) != FileKind::kOther && !is_folder(word)) paths.push_back(word);
      } else if (const auto path = locate(word); is_present(path)) {
        paths.push_back(absolute_path(path));
      } else {
        throw Error(fmt::format("'{}'{} does not exist; name a folder, an archive, a Java file, an @list or 'jdk'",
                                word, lists_.empty() ? "" : fmt::format(" ({}, line {})", lists_.back(), line + 1)));
      }
    }
  }

 private:
  /// A relative path in a list starts at the list's folder or, failing that, at the working folder.
  [[nodiscard]] std::string locate(const std::string& word) const {
    std::string path = with_home(word);
    if (lists_.empty() || path.starts_with('/')) return path;
    std::string beside = path_in(folder_of(lists_.back()), path);
    return is_present(beside) ? beside : path;
  }

  void expand_list(const std::string& path) {
    const auto same = [&](const std::string& open) { return real_path(open) == real_path(path); };
    const auto words = lines_of_list(path);
    if (std::any_of(lists_.begin(), lists_.end(), same)) {
      throw Error(fmt::format("the list '{}' names itself; remove that line", path));
    }
    lists_.push_back(path);
    expand(words);
    lists_.pop_back();
  }

  std::vector<std::string> lists_;  ///< Those being read, outermost first.
};

}  // namespace

std::vector<std::string> expand_arguments(const std::vector<std::string>& corpus) {
  ArgumentExpander expander;
  expander.expand(corpus);
  return std::move(expander.paths);
}

}  // namespace classfinder::corpus
