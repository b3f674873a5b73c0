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
               inline_depth, inherit_depth, hints, explain, include, exclude, licenses, methods, without] = settings;
  return hash(cluster::pack(std::tuple(preset, candidates, type_threshold, field_threshold, field_weight,
                                       method_threshold, method_weight, inline_depth, inherit_depth, hints, include,
                                       exclude, licenses, methods, without)),
              seed);
}

/// A rebuilt program may score differently, whatever its version number says.
std::uint64_t hash_of_program(std::uint64_t seed) {
  const std::string program = "/proc/self/exe";
  return std::filesystem::exists(program) ? hash(read_file(program), seed) : seed;
}

std::string seal_of(std::string_view bytes) { return fmt::format("{:016x}\n", hash(bytes)); }

}  // namespace

Checkpoints::Checkpoints(std::string folder, std::uint64_t inputs) : folder_(std::move(folder)) {
  if (folder_.empty()) return;
  seed_ = hash_of_program(inputs);
  std::error_code error;
  std::filesystem::create_directories(folder_, error);
  if (error) {
    throw Error(
        fmt::format("cannot make the folder {}: {}. Choose another with --checkpoints.", folder_, error.message()));
  }
}

std::optional<std::vector<report::LabelGroup>> Checkpoints::load(const Settings& settings) const {
  if (folder_.empty() || !std::filesystem::exists(path_of(settings))) return std::nullopt;
  const std::string bytes = read_file(path_of(settings));
  std::string body = bytes.substr(std::min(bytes.size(), seal_of("").size()));
  if (!bytes.starts_with(seal_of(body))) return std::nullopt;
  return cluster::unpack<std::vector<report::LabelGroup>>(std::move(body));
}

void Checkpoints::save(const Settings& settings, const std::vector<report::LabelGroup>& groups) const {
  if (folder_.empty()) return;
  const std::string body = cluster::pack(groups);
  // The seal gives away a file that a kill cut short, so there is no need for a temporary one that it would leave.
  std::ofstream out(path_of(settings), std::ios::binary);
  out << seal_of(body) << body << std::flush;
  if (!out) {
    throw Error(fmt::format("cannot write to {}: {}. Once it can be written, the same command resumes the sweep.",
                            folder_, std::generic_category().message(errno)));
  }
}

std::string Checkpoints::path_of(const Settings& settings) const {
  return fmt::format("{}/{:016x}.cell", folder_, hash_of(settings, seed_));
}

}  // namespace classfinder::eval
