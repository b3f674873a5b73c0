// Reads the class files of the project that is scanned, and knows which classes are its own and which versions of
// libraries it uses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/bytecode/class_file.h"
#include "corpus/corpus.h"
#include "index/index.h"
#include "search/searcher.h"

namespace classfinder::scan {

/// The first three parts of a class's package, which tell its library.
[[nodiscard]] std::string_view library_package(std::string_view type);

class ScannedProject {
 public:
  /// Learns which classes are the project's own; the index tells those of libraries that were merged into its jar.
  /// Throws if there is no class file.
  ScannedProject(const std::vector<std::string>& paths, const index::Index& index);

  struct ProjectFile {
    const corpus::bytecode::ClassFile& contents;
    const std::string& origin;
    const corpus::InputFile& unit;
  };
  /// A file for which `visit` throws a `SkipFile` is noted and passed over.
  void for_each_file(const std::function<void(const ProjectFile&)>& visit);

  [[nodiscard]] std::size_t class_files() const { return class_files_; }
  [[nodiscard]] bool owns(std::string_view type) const { return classes_.contains(type); }

  /// The nearest supertypes of one of its classes that are not its own. None if one of its own on the way
  /// declares `member`, which is a method's signature or a field's name.
  [[nodiscard]] std::vector<std::string> foreign_supertypes(std::string_view type, std::string_view member = {}) const;
  /// The file names of the jars that it bundles.
  [[nodiscard]] const std::set<std::string>& bundled_jars() const { return bundled_jars_; }
  /// The folders in which its classes were built, such as `app` for `app/target/classes`.
  [[nodiscard]] const std::set<std::string>& module_folders() const { return module_folders_; }
  /// The path of a class's source file: as found from the working folder, or else its package's folders and its name.
  [[nodiscard]] std::string source_path(const ProjectFile& file);
  /// What was left out.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  struct OwnClass {
    std::vector<std::string> supertypes;
    std::set<std::string, std::less<>> members;
  };
  class ProjectFileVisitor;

  void read_all();
  bool find_merged_libraries(const index::Index& index);
  void learn(const corpus::bytecode::ClassFile& file);
  void note(const corpus::SkippedFile& file);

  corpus::CorpusListing listing_;
  std::map<std::string, OwnClass, std::less<>> classes_;
  std::size_t class_files_ = 0;
  bool has_source_ = false;
  std::set<std::string> bundled_jars_;
  std::set<std::string> module_folders_;
  std::set<std::string> unread_;
  bool lone_jars_count_ = false;  ///< The jars in folders such as `lib` are all that there is, so they are the project.
  std::map<std::string, std::set<std::string>> classes_by_jar_;
  std::set<std::string, std::less<>> merged_packages_;
  /// By module, and then by file name.
  std::map<std::string, std::multimap<std::string, std::string>> sources_;
};

/// Tells which version of a library a project uses, where the index has several.
class LibraryVersions {
 public:
  /// The evidence is the class path, the jars that the project bundles, and the `pom.xml` of each of its modules.
  LibraryVersions(const ScannedProject& project, std::vector<std::string> class_path, const index::Index& index);

  /// Of the rows of one class, those that the project is known to use; all of them if nothing is known.
  [[nodiscard]] std::vector<index::Row> narrowed(std::vector<index::Row> rows) const;
  /// Those rows of a class. Where the project does not settle the version, the one that `search` would take is first.
  [[nodiscard]] std::vector<index::Row> candidates(std::string_view type, const search::Searcher& searcher) const;
  /// Sorted indices into `Index::libraries()`.
  [[nodiscard]] const std::vector<std::uint32_t>& libraries() const { return libraries_; }

 private:
  const index::Index& index_;
  std::vector<std::string> class_path_;
  std::vector<std::uint32_t> libraries_;
};

}  // namespace classfinder::scan
