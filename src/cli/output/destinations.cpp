#include "cli/output/destinations.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <map>

#include "base/file.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/options/values.h"

namespace classfinder::cli {
namespace {

std::string format_by_extension(const std::string& path, const CommandSpec& spec) {
  static const std::map<std::string, std::string> formats = {
      {".json", "json"}, {".html", "html"},   {".htm", "html"},  {".csv", "csv"},
      {".svg", "svg"},   {".sarif", "sarif"}, {".java", "java"},
  };
  const std::string extension = extension_of(path);
  if (spec.command == kAdapt && (extension == ".yml" || extension == ".yaml")) return "openrewrite";
  if (spec.command == kMigrate && (extension == ".diff" || extension == ".patch")) return "diff";
  if ((spec.command & (kScan | kMigrate)) != 0 && lower(path).ends_with(".sarif.json")) return "sarif";
  const auto known = formats.find(extension);
  return known == formats.end() ? "" : known->second;
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  if (std::filesystem::equivalent(a, b, error)) return std::filesystem::is_regular_file(a, error);
  const auto resolved = [&](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  };
  return !resolved(a).empty() && resolved(a) == resolved(b);
}

std::vector<std::string> inputs_of(const RunRequest& request) {
  std::vector<std::string> inputs = {request.job, request.index, request.candidate, request.import_model,
                                     request.adapt.map};
  for (const auto* list :
       {&request.queries, &request.labels, &request.classes, &request.classpath, &request.rule_files, &request.paths}) {
    inputs.insert(inputs.end(), list->begin(), list->end());
  }
  for (const auto& part : request.corpus) inputs.push_back(part.starts_with('@') ? part.substr(1) : part);
  std::erase(inputs, "");
  return inputs;
}

/// Returns `errno`, or 0.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {  // Launchers and editors may hand over a pipe that does not block.
      pollfd ready{descriptor, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

/// `/dev/stdout` may lead to a regular file, which the shell has open and so must not be replaced.
bool is_stream(const std::string& path) {
  struct stat status {};
  const bool special = stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
  return special || path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
}

void write_stream(const std::string& path, std::string_view bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) cannot_write(path, errno);
  const int code = write_all(descriptor, bytes);
  close(descriptor);
  if (code != 0 && code != EPIPE) cannot_write(path, code);
}

}  // namespace

std::vector<OutputDestination> destinations_of(const RunRequest& request, bool format_is_flag, bool output_is_flag) {
  const auto& spec = spec_of(request.command);
  // `text` is every command's plain format, whatever that command calls it.
  const auto chosen = request.format.empty() || request.format == "text" ? spec.formats.front() : request.format;
  const bool decides = !request.format.empty() && request.outputs.size() == 1 && format_is_flag == output_is_flag;
  std::vector<OutputDestination> destinations;
  // The parts of a sweep share a job file, whose outputs are for the run that merges them.
  const bool partial = request.sweep.parts > 1 && !output_is_flag;
  for (const auto& path : partial ? std::vector<std::string>{} : request.outputs) {
    const auto implied = decides ? "" : format_by_extension(path, spec);
    destinations.push_back({path == "-" ? "" : path, implied.empty() ? chosen : implied});
  }
  const bool printed = std::ranges::find(destinations, "", &OutputDestination::path) != destinations.end();
  if (destinations.empty() || (format_is_flag && !output_is_flag && !printed)) destinations.push_back({"", chosen});

  for (const auto& [path, format] : destinations) {
    if (!contains(spec.formats, format)) {
      throw UsageError(fmt::format("{} cannot write {}{}. Its formats are {}.", spec.name, format,
                                   path.empty() ? "" : " to " + path, join(spec.formats, ", ")));
    }
    if (format == "svg" && request.sweep.cells.empty()) {
      throw UsageError("only a sweep has plots. Add a --grid, or choose another format than svg.");
    }
  }
  return destinations;
}

void check_destinations(const RunRequest& request) {
  std::vector<std::string> outputs = request.export_models;
  outputs.push_back(request.training.checkpoint);
  for (const auto& destination : request.destinations) outputs.push_back(destination.path);
  std::erase(outputs, "");

  const auto inputs = inputs_of(request);
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const auto same = [&](const std::string& other) { return same_file(*output, other); };
    if (std::ranges::any_of(inputs, same)) {
      throw UsageError(
          fmt::format("{} is an input of this run, and would be overwritten. Name another output.", *output));
    }
    if (std::any_of(outputs.begin(), output, same)) {
      throw UsageError(fmt::format("{} is named as an output twice. Name each once.", *output));
    }
    check_writable(*output);
  }
}

void check_writable(const std::string& path) {
  if (!is_stream(path)) return check_replaceable(path);
  if (access(path.c_str(), W_OK) != 0) cannot_write(path, errno);
}

void write_file(const std::string& path, std::string_view bytes) {
  if (is_stream(path)) return write_stream(path, bytes);
  replace_file(path, bytes);
}

void print(std::string_view bytes) {
  const int code = write_all(STDOUT_FILENO, bytes);
  if (code != 0 && code != EPIPE) cannot_write("to standard output", code);
}

}  // namespace classfinder::cli
