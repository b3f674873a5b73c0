#include "corpus/files/archive_plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <unordered_map>

#include "corpus/bytecode/class_file.h"
#include "corpus/limits.h"
#include "corpus/test_folders.h"

namespace classfinder::corpus {
namespace {

/// Throws the reason for which an entry is left out, if it has one.
void check_entry(const Archive& archive, std::size_t position, FileKind kind, const ReadOptions& options) {
  const ArchiveEntry& entry = archive.entries()[position];
  if (entry.name.size() > PATH_MAX) throw SkipFile(reason::kTooLarge, "its name is longer than any path");
  if (is_apple_double(entry.name)) throw SkipFile(reason::kAppleDouble);
  if (archive.find(entry.name) != position) throw SkipFile(reason::kDuplicate);
  if (kind == FileKind::kArchive && !options.include_tests && in_test_folder(folder_of(entry.name))) {
    throw SkipFile(reason::kTestFolder);
  }
  check_size(entry.size, kind == FileKind::kArchive ? kMaxNestedArchiveBytes : kMaxFileBytes);
}

std::vector<std::size_t> wanted_entries(const Archive& archive, bool is_jmod, const ReadOptions& options,
                                        ArchivePlan& plan) {
  std::vector<std::string_view> names;
  for (const auto& entry : archive.entries()) names.push_back(entry.name);
  const auto others = other_releases(names);
  std::vector<std::size_t> wanted;
  for (std::size_t position = 0; position < names.size(); ++position) {
    const FileKind kind = kind_of(names[position]);
    if (kind == FileKind::kOther || (is_jmod && !names[position].starts_with("classes/"))) continue;
    try {
      if (others[position] && !options.all_releases) throw SkipFile(reason::kOtherRelease);
      check_entry(archive, position, kind, options);
      wanted.push_back(position);
    } catch (const SkipFile& refusal) {
      plan.refused.emplace_back(position, refusal);
    }
  }
  return wanted;
}

/// Goes by the stated sizes, which unpacking never exceeds. Returns what is left of the allowance.
std::uint64_t limit_expansion(std::span<const ArchiveEntry> entries, std::uint64_t allowance,
                              std::vector<std::size_t>& wanted, ArchivePlan& plan) {
  std::uint64_t total = 0;
  for (const auto position : wanted) total += entries[position].size;
  if (total <= allowance) return allowance - total;
  std::erase_if(wanted, [&](std::size_t position) {
    const ArchiveEntry& entry = entries[position];
    if (entry.size <= kMaxExpansion * entry.packed) return false;
    total -= entry.size;
    plan.refused.emplace_back(
        position, SkipFile(reason::kExpandsTooFar, fmt::format("{} bytes unpack to {}", entry.packed, entry.size)));
    return true;
  });
  if (total > allowance) throw SkipFile(reason::kExpandsTooFar, fmt::format("it unpacks to {} bytes", total));
  return allowance - total;
}

}  // namespace

ArchivePlan plan_archive(const Archive& archive, bool is_jmod, const ReadOptions& options, std::uint64_t allowance) {
  ArchivePlan plan;
  const auto entries = archive.entries();
  auto wanted = wanted_entries(archive, is_jmod, options, plan);
  const auto left = static_cast<double>(limit_expansion(entries, allowance, wanted, plan));
  std::unordered_map<std::string_view, std::size_t> nests;
  double nested_bytes = 1;
  for (const auto position : wanted) {
    const ArchiveEntry& entry = entries[position];
    const FileKind kind = kind_of(entry.name);
    std::size_t task = plan.tasks.size();
    if (kind == FileKind::kCompiled) {
      task = nests.try_emplace(bytecode::nest_name(without_extension(entry.name)), task).first->second;
    }
    if (task == plan.tasks.size()) plan.tasks.push_back({kind});
    plan.tasks[task].entries.push_back(position);
    plan.tasks[task].bytes += entry.size;
    if (kind == FileKind::kArchive) nested_bytes += static_cast<double>(entry.size);
  }
  for (ArchiveTask& task : plan.tasks) {
    if (task.kind != FileKind::kArchive) continue;
    task.allowance = static_cast<std::uint64_t>(left * static_cast<double>(task.bytes) / nested_bytes);
  }
  return plan;
}

std::pair<std::size_t, std::size_t> tasks_of(const ArchivePlan& plan, InputPart part) {
  std::vector<std::uint64_t> starts{0};
  for (const ArchiveTask& task : plan.tasks) {
    starts.push_back(starts.back() + task.bytes + 512);  // Even an empty file costs.
  }
  const auto share = starts.back() / part.count + 1;
  const auto first = [&](std::uint64_t index) -> std::size_t {
    return std::lower_bound(starts.begin(), starts.end() - 1, share * index) - starts.begin();
  };
  return {first(part.index), first(std::uint64_t{part.index} + 1)};
}

}  // namespace classfinder::corpus
