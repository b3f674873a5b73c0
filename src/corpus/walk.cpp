#include "corpus/walk.h"

#include <fmt/core.h>

#include "corpus/files/archive_plan.h"
#include "corpus/files/file_tree.h"
#include "corpus/limits.h"
#include "corpus/origins/archive_metadata.h"
#include "corpus/origins/build_modules.h"
#include "corpus/origins/exports.h"

namespace classfinder::corpus {
namespace {

bytecode::Nest nest_in(FileTree& tree, std::string_view folder) {
  return bytecode::Nest(
      [&tree, folder](const std::string& name) { return tree.load(path_in(folder, name), kMaxFileBytes); });
}

/// Without a build file, the folders above the package tell the module. One below the root is taken for a repository.
Library library_of_loose_file(const InputFile& input, std::string_view package) {
  Library library = input.library;
  const auto module = above_build_folders(above_package(folder_of(input.path), package));
  if (library.identity.empty()) library.identity = "folder:" + printable(module);
  if (library.project.empty()) {
    const bool below = !input.root.empty() && module.size() > input.root.size();
    library.project = printable(file_name(below ? module.substr(0, module.find('/', input.root.size() + 1)) : module));
  }
  return library;
}

void walk_loose_file(const InputFile& input, JavaFileVisitor& visitor) {
  const std::string_view path = input.path;
  Disk disk;
  auto nest = nest_in(disk, folder_of(path));
  visitor.visit({input.label, input.root.empty() ? file_name(path) : path.substr(input.root.size()), kind_of(path),
                 std::string(DiskFile(input.path, kMaxFileBytes).bytes()), nest,
                 [&](std::string_view package) { return library_of_loose_file(input, package); },
                 [&](std::string_view package) {
                   return input.descriptors == 0 ? java::Visibility::kVisible
                                                 : ExportFinder(disk).visibility(folder_of(path), package);
                 }});
}

struct ArchiveContext {
  std::string label;
  std::string path;  ///< The same from the root of the file system.
  Library known;
  std::uint64_t allowance = 0;
  int depth = 1;
  std::uint32_t task = 0;  ///< For a nested archive, that of the outermost which it is in.
};

class ArchiveWalk {
 public:
  ArchiveWalk(std::string_view bytes, ArchiveContext context, const ReadOptions& options, JavaFileVisitor& visitor)
      : context_(std::move(context)),
        options_(options),
        visitor_(visitor),
        archive_(open_archive(bytes, context_.allowance)),
        plan_(plan_archive(*archive_, bytes.starts_with("JM"), options, context_.allowance)),
        library_(library_of(*archive_, context_.path, context_.known)),
        modules_(*archive_),
        exports_(*archive_) {}

  void run(InputPart part) {
    if (part.index == 0) report();
    for (auto [task, end] = tasks_of(plan_, part); task < end; ++task) {
      run_task(plan_.tasks[task], context_.depth == 1 ? static_cast<std::uint32_t>(task) : context_.task);
    }
  }

 private:
  [[nodiscard]] const std::string& name(std::size_t entry) const { return archive_->entries()[entry].name; }
  [[nodiscard]] std::string location(std::size_t entry) const { return context_.label + '!' + name(entry); }

  void report() {
    if (const auto& damage = archive_->damage()) {
      visitor_.skip(damage->at(context_.label));
    } else if (plan_.tasks.empty() && plan_.refused.empty()) {
      visitor_.skip(SkipFile(reason::kNoJava).at(context_.label));
    }
    for (const auto& [entry, refusal] : plan_.refused) visitor_.skip(refusal.at(location(entry)));
  }

  void run_task(const ArchiveTask& task, std::uint32_t number) {
    const auto folder = folder_of(name(task.entries.front()));
    auto nest = nest_in(*archive_, folder);
    for (const auto entry : task.entries) {
      try {
        if (task.kind == FileKind::kArchive) {
          descend(entry, task.allowance, number);
        } else {
          visitor_.visit({location(entry), name(entry), task.kind, archive_->read(entry, kMaxFileBytes), nest,
                          [&](std::string_view package) { return library_in(folder, package); },
                          [&](std::string_view package) { return exports_.visibility(folder, package); }, number});
        }
      } catch (const SkipFile& refusal) {
        visitor_.skip(refusal.at(location(entry)));
      }
    }
  }

  void descend(std::size_t entry, std::uint64_t allowance, std::uint32_t task) {
    if (context_.depth >= kMaxArchiveDepth) {
      throw SkipFile(reason::kTooDeep, fmt::format("archives may be nested {} deep", kMaxArchiveDepth));
    }
    // The classes of an Android library are in a jar of their own; any other nested jar is another library.
    const Library known = name(entry) == "classes.jar" ? library_ : Library{};
    const std::string bytes = archive_->read(entry, kMaxNestedArchiveBytes);
    ArchiveWalk(bytes, {location(entry), context_.path + '!' + name(entry), known, allowance, context_.depth + 1, task},
                options_, visitor_)
        .run({});
  }

  /// An archive that does not say what it is may be a source tree of several modules.
  Library library_in(std::string_view folder, std::string_view package) {
    Library library = library_;
    if (!library.coordinates.empty() || !context_.known.identity.empty()) return library;
    const BuildModule& module = modules_.of(folder);
    if (!module.license.empty()) library.license = module.license;
    library.coordinates = module.coordinates;
    const auto root =
        module.folder ? std::string_view(*module.folder) : above_build_folders(above_package(folder, package));
    if (!root.empty()) library.identity.append("!").append(root);
    if (!module.coordinates.empty()) library.identity = module.coordinates;
    return library;
  }

  ArchiveContext context_;
  const ReadOptions& options_;
  JavaFileVisitor& visitor_;
  std::unique_ptr<Archive> archive_;
  ArchivePlan plan_;
  Library library_;
  BuildModules modules_;
  ExportFinder exports_;
};

}  // namespace

void walk(const InputFile& input, InputPart part, const ReadOptions& options, JavaFileVisitor& visitor) {
  try {
    if (const FileKind kind = kind_of(input.path); kind == FileKind::kSource || kind == FileKind::kCompiled) {
      if (part.index == 0) walk_loose_file(input, visitor);
      return;
    }
    const DiskFile file(input.path);
    const ArchiveContext context{input.label, input.path, input.library, expansion_allowance(file.bytes().size())};
    ArchiveWalk(file.bytes(), context, options, visitor).run(part);
  } catch (const SkipFile& refusal) {
    if (part.index == 0) visitor.skip(refusal.at(input.label));
  }
}

}  // namespace classfinder::corpus
