#include "cli/options/job_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <map>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/options/grid.h"
#include "cli/options/options.h"
#include "cli/options/values.h"
#include "cli/options/yaml.h"

namespace classfinder::cli {
namespace {

/// Room for a hundred thousand queries. Anything larger is an index or an archive, named by mistake.
constexpr std::size_t kLargestJob = 8 << 20;

/// An HDF5 file, an index, a zip, a gzip stream or a class file.
bool is_known_binary(std::string_view bytes) {
  constexpr std::array kStarts = {"\x89HDF", "ClassFinder index\n", "PK\3\4", "\x1F\x8B", "\xCA\xFE\xBA\xBE"};
  return std::ranges::any_of(kStarts, [&](const char* start) { return bytes.starts_with(start); });
}

class JobFileReader {
 public:
  explicit JobFileReader(std::string path) : path_(std::move(path)) {}

  JobFile read(const std::vector<YamlEntry>& entries) && {
    if (entries.empty()) {
      throw UsageError(path_ + " has no settings. A job needs at least 'query: CLASS'.");
    }
    for (const auto& entry : entries) add(entry);
    return std::move(job_);
  }

 private:
  [[nodiscard]] std::string at(const YamlEntry& entry) const { return fmt::format("{}, line {}: ", path_, entry.line); }

  [[nodiscard]] RawSetting given_by(const YamlEntry& entry) const {
    if (!entry.entries.empty()) {
      throw UsageError(
          fmt::format("{}{} takes a value or a list, but has the key '{}' below it. Check the indentation.", at(entry),
                      entry.key, entry.entries.front().key));
    }
    return {.values = entry.values, .where = at(entry) + entry.key, .job = path_};
  }

  /// yaml-cpp would take the first of two keys silently, and cannot know that two spellings are one.
  void claim(const std::string& name, const YamlEntry& entry) {
    const auto [earlier, fresh] = lines_.emplace(name, entry.line);
    if (fresh) return;
    throw UsageError(fmt::format(
        "{}duplicate key '{}', which line {} has already. Keep one, and give several values as a list: [a, b].",
        at(entry), entry.key, earlier->second));
  }

  void set_command(const YamlEntry& entry) {
    claim("job", entry);
    const std::string name = join(given_by(entry).values, ", ");
    const auto* spec = find_command(name);
    if (spec == nullptr) {
      throw UsageError(fmt::format("{}job must be one of {}, not '{}'.{}", at(entry), join(command_names(), ", "), name,
                                   did_you_mean(closest(name, command_names()))));
    }
    job_.command = spec->command;
  }

  void add_grid(const YamlEntry& grid) {
    if (!grid.values.empty()) {
      throw UsageError(
          fmt::format("{}{} must have settings below it, such as 'method_threshold: [0.4, 0.5]'.", at(grid), grid.key));
    }
    for (const auto& entry : grid.entries) {
      if (entry.glued) {
        throw UsageError(fmt::format(
            "{}the commas in {} could be decimal marks. Write numbers with points: [0.4, 0.5].", at(entry), entry.key));
      }
      RawSetting axis = given_by(entry);
      // `0.4, 0.5` without brackets is one text to YAML, and so is `0,4`.
      if (axis.values.size() == 1 && axis.values.front().find(", ") != std::string::npos) {
        axis.values = split_spaced(axis.values.front());
      }
      job_.settings.push_back(axis_of(entry.key, axis));
      claim(job_.settings.back().name, entry);
    }
  }

  static std::vector<std::string> split_spaced(std::string_view text) {
    std::vector<std::string> values;
    for (auto word : split(text, ' ')) {
      if (word.ends_with(',')) word.remove_suffix(1);
      if (!word.empty()) values.emplace_back(word);
    }
    return values;
  }

  void add(const YamlEntry& entry) {
    if (dashed(entry.key) == "job") return set_command(entry);
    const auto [option, negated] = find_option(entry.key);
    if (option == nullptr) {
      const bool means_job = edit_distance(entry.key, "job") == 1 || dashed(entry.key) == "command";
      const std::string near = means_job ? "job" : key_of(closest_option(entry.key));
      throw UsageError(
          fmt::format("{}unknown key '{}'.{}", at(entry), entry.key,
                      near.empty() ? " The keys are job and the flags of cf_mpi COMMAND --help." : did_you_mean(near)));
    }
    claim(std::string(option->name), entry);
    if (option->name == "grid") return add_grid(entry);
    RawSetting given = given_by(entry);
    given.name = option->name;
    given.negated = negated;
    if (!given.values.empty()) {
      job_.settings.push_back(std::move(given));
    } else if (!option->is_list()) {
      throw UsageError(given.where + " has no value. Give it one, or remove the line.");
    }
  }

  std::string path_;
  std::map<std::string, int> lines_;
  JobFile job_;
};

}  // namespace

JobFile parse_job(std::string_view bytes, const std::string& path) {
  return JobFileReader(path).read(parse_yaml(bytes, path));
}

JobFile read_job(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  std::string bytes;
  for (std::string block(1 << 16, '\0'); in && bytes.size() <= kLargestJob;) {
    in.read(block.data(), std::ssize(block));
    bytes.append(block, 0, in.gcount());
  }
  if (!in && !in.eof()) {
    throw UsageError(fmt::format("cannot read the job file {}: {}. Check its path.", path, std::strerror(errno)));
  }
  if (bytes.size() > kLargestJob || is_known_binary(bytes) || lower(path).ends_with(".java")) {
    throw UsageError(fmt::format("{} is no job file. Name a command before it: see cf_mpi --help.", path));
  }
  return parse_job(bytes, path);
}

}  // namespace classfinder::cli
