#include "corpus/files/finder.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <map>
#include <set>

#include "base/file.h"
#include "base/sets.h"
#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/files/file_tree.h"
#include "corpus/files/names.h"
#include "corpus/files/zip.h"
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

namespace {

using FileId = std::pair<dev_t, ino_t>;

/// For a named file whose name does not tell, such as a jar that was made executable and lost its extension.
bool holds_zip(const std::string& path) {
  try {
    return open_zip(DiskFile(path).bytes(), 0) != nullptr;
  } catch (const SkipFile&) {
    return false;
  }
}

class FileFinder {
 public:
  std::vector<FoundFile> found;

  void visit(const std::string& path, std::size_t argument, bool named) {
    struct stat status {};
    if (lstat(path.c_str(), &status) != 0) return refuse_by_errno(path, argument, false);
    const bool link = S_ISLNK(status.st_mode);
    if (link && stat(path.c_str(), &status) != 0) {
      // Without an extension, it may have led to a folder.
      const bool may_matter = kind_of(path) != FileKind::kOther || without_extension(path) == path;
      return named || may_matter ? refuse_by_errno(path, argument, true) : void();
    }
    if (!S_ISDIR(status.st_mode)) return visit_file(path, argument, named, status);
    if (link && !named && leads_up(path)) return refuse(path, argument, SkipFile(reason::kLinkLoop));
    if (folders_.emplace(status.st_dev, status.st_ino).second) visit_folder(path, argument);
  }

 private:
  static bool leads_up(const std::string& link) {
    return path_in(real_path(std::string(folder_of(link))), "").starts_with(path_in(real_path(link), ""));
  }

  void visit_folder(const std::string& path, std::size_t argument) {
    std::error_code error;
    const auto names = names_in(path, error);
    if (error) refuse(path, argument, SkipFile(reason::kUnreadable, error.message()));
    for (const auto& name : names) {
      if (name != ".git" && name != ".svn" && name != ".hg") visit(path_in(path, name), argument, false);
    }
  }

  void visit_file(const std::string& path, std::size_t argument, bool named, const struct stat& status) {
    const bool known_kind = kind_of(path) != FileKind::kOther;
    if (!known_kind && (!named || file_name(path).find("-info.") != std::string_view::npos)) return;
    if (!S_ISREG(status.st_mode)) return refuse(path, argument, SkipFile(reason::kSpecialFile));
    if (is_apple_double(path)) return refuse(path, argument, SkipFile(reason::kAppleDouble));
    if (access(path.c_str(), R_OK) != 0) return refuse_by_errno(path, argument, false);
    if (!known_kind && !holds_zip(path)) return refuse(path, argument, SkipFile(reason::kOtherKind));
    FoundFile file{path, argument, static_cast<std::uint64_t>(status.st_size),
                   static_cast<std::int64_t>(static_cast<std::uint64_t>(status.st_mtim.tv_sec) * 1'000'000'000 +
                                             status.st_mtim.tv_nsec)};
    const auto [found_at, first] = files_.try_emplace({status.st_dev, status.st_ino}, found.size());
    (first ? found : found[found_at->second].aliases).push_back(std::move(file));
  }

  void refuse_by_errno(const std::string& path, std::size_t argument, bool link) {
    const int error = errno;
    if (error == ELOOP) return refuse(path, argument, SkipFile(reason::kLinkLoop));
    if (!link || (error != ENOENT && error != ENOTDIR)) {
      return refuse(path, argument, SkipFile(reason::kUnreadable, std::generic_category().message(error)));
    }
    std::string target(PATH_MAX, '\0');
    target.resize(std::max<ssize_t>(readlink(path.c_str(), target.data(), target.size()), 0));
    refuse(path, argument, SkipFile(reason::kDanglingLink, "to " + printable(target)));
  }

  void refuse(const std::string& path, std::size_t argument, const SkipFile& refusal) {
    if (refused_.insert(path).second) found.push_back({.path = path, .argument = argument, .refusal = refusal});
  }

  std::map<FileId, std::size_t> files_;
  std::set<FileId> folders_;
  std::set<std::string> refused_;
};

}  // namespace

std::vector<FoundFile> find_files(const std::vector<std::string>& paths) {
  FileFinder finder;
  for (std::size_t i = 0; i < paths.size(); ++i) finder.visit(paths[i], i, true);
  return std::move(finder.found);
}

}  // namespace classfinder::corpus
