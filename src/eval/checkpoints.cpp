#include "eval/checkpoints.h"

#include <fmt/core.h>

#include <cereal/types/tuple.hpp>
#include <cerrno>
#include <filesystem>
#include <fstream>

#include "base/file.h"
#include "base/hash.h"
#include "classfinder/error.h"
#include "cluster/messages.h"
#include "eval/messages.h"

namespace classfinder::eval {
namespace {

/// The binding stops compiling when `Settings` gains a member, so none can be forgotten here.
std::uint64_t hash_of(const Settings& settings, std::uint64_t seed) {
  const auto& [preset, top, candidates, type_threshold, field_threshold, field_weight, method_threshold, method_weight,
               inline_depth, inherit_depth, hints, explain, include, exclude, licenses, methods, without, to, release] =
      settings;
  return hash(cluster::pack(std::tuple(preset, candidates, type_threshold, field_threshold, field_weight,
                                       method_threshold, method_weight, inline_depth, inherit_depth, hints, include,
                                       exclude, licenses, methods, without, to, release)),
              seed);
}

/// A rebuilt program may score differently, whatever its version number says.
std::uint64_t hash_of_program(std::uint64_t seed) {
  const std::string program = "/proc/self/exe";
  return std::filesystem::exists(program) ? hash(read_file(program), seed) : seed;
}

std::string checksum_line(std::string_view bytes) { return fmt::format("{:016x}\n", hash(bytes)); }

}  // namespace

SweepCheckpoints::SweepCheckpoints(std::string folder, std::uint64_t inputs) : folder_(std::move(folder)) {
  if (folder_.empty()) return;
  seed_ = hash_of_program(inputs);
  std::error_code error;
  std::filesystem::create_directories(folder_, error);
  if (error) {
    throw Error(
        fmt::format("cannot make the folder {}: {}. Choose another with --checkpoints.", folder_, error.message()));
  }
}

std::optional<std::vector<LabelGroup>> SweepCheckpoints::load(const Settings& settings) const {
  if (folder_.empty() || !std::filesystem::exists(path_of(settings))) return std::nullopt;
  const std::string bytes = read_file(path_of(settings));
  std::string body = bytes.substr(std::min(bytes.size(), checksum_line("").size()));
  if (!bytes.starts_with(checksum_line(body))) return std::nullopt;
  return cluster::unpack<std::vector<LabelGroup>>(std::move(body));
}

void SweepCheckpoints::save(const Settings& settings, const std::vector<LabelGroup>& groups) const {
  if (folder_.empty()) return;
  const std::string body = cluster::pack(groups);
  // The checksum exposes a file that a kill cut short, so no temporary file is needed, and none is left behind.
  std::ofstream out(path_of(settings), std::ios::binary);
  out << checksum_line(body) << body << std::flush;
  if (!out) {
    throw Error(fmt::format("cannot write to {}: {}. Once it can be written, the same command resumes the sweep.",
                            folder_, std::generic_category().message(errno)));
  }
}

std::string SweepCheckpoints::path_of(const Settings& settings) const {
  return fmt::format("{}/{:016x}.cell", folder_, hash_of(settings, seed_));
}

}  // namespace classfinder::eval
