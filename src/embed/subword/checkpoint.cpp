#include "embed/subword/checkpoint.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <filesystem>
#include <fstream>
#include <string_view>

#include "base/file.h"
#include "base/hash.h"
#include "classfinder/error.h"
#include "embed/subword/fasttext_library.h"

namespace classfinder::subword {
namespace {

/// The file is this, then the weights. The digit changes with either's layout.
struct CheckpointHeader {
  std::array<char, 8> magic = {'C', 'F', 'T', 'R', 'A', 'I', 'N', '1'};
  std::uint64_t data = 0;
  std::uint64_t options = 0;
  double epochs_done = 0;
  std::uint64_t checksum = 0;
};

std::uint64_t checksum_of(WeightMatrix& weights, double epochs_done) {
  return hash({weights.bytes().data(), weights.bytes().size()}, std::bit_cast<std::uint64_t>(epochs_done));
}

/// False if the file does not start as a checkpoint does.
bool read_header(std::istream& in, CheckpointHeader& header) {
  return in.read(reinterpret_cast<char*>(&header), sizeof header) && header.magic == CheckpointHeader{}.magic;
}

}  // namespace

Checkpoint::Checkpoint(const TrainingOptions& options, const Vocabulary& vocabulary, const cluster::World& world)
    : path_(options.checkpoint),
      resume_(options.resume),
      data_(vocabulary.fingerprint),
      options_(
          hash(fmt::format("{} {} {} {} {} {} {} {} {} {} {}", options.dimensions, options.epochs,
                           options.learning_rate, options.window, options.negatives, vocabulary.words.size(),
                           options.buckets, options.min_ngram, options.max_ngram, options.sampling, options.seed))),
      world_(world) {}

double Checkpoint::read(WeightMatrix& weights) const {
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored)) return 0;
  std::ifstream in(path_, std::ios::binary);
  CheckpointHeader header;
  // Also when not resuming, since the first epoch would overwrite the file.
  if (!read_header(in, header)) {
    throw Error(fmt::format("{} exists and cannot be read as a checkpoint; delete it, or name another file", path_));
  }
  if (!resume_) return 0;
  const auto refuse = [&](std::string_view why) {
    throw Error(fmt::format("cannot resume from {}: {}; delete it to train from the start", path_, why));
  };
  if (header.data != data_) refuse("it was trained on other classes");
  if (header.options != options_) refuse("it was trained with other options");
  in.read(weights.bytes().data(), std::ssize(weights.bytes()));
  if (!in || header.checksum != checksum_of(weights, header.epochs_done)) refuse("it is cut short or damaged");
  return header.epochs_done;
}

double Checkpoint::load(WeightMatrix& weights) const {
  if (path_.empty()) return 0;
  double epochs_done = 0;
  world_.run_or_fail_together([&] {
    if (world_.is_root()) epochs_done = read(weights);
  });
  world_.sum(std::span(&epochs_done, 1));
  if (epochs_done > 0 && world_.size() > 1) {
    std::string bytes(weights.bytes().data(), world_.is_root() ? weights.bytes().size() : 0);
    world_.broadcast(bytes);
    std::copy(bytes.begin(), bytes.end(), weights.bytes().begin());
  }
  return epochs_done;
}

void Checkpoint::save(WeightMatrix& weights, double epochs_done) const {
  if (path_.empty()) return;
  world_.run_or_fail_together([&] {
    if (!world_.is_root()) return;
    replace_large_file(path_, [&](std::ostream& out) {
      write_raw(out, CheckpointHeader{.data = data_,
                                      .options = options_,
                                      .epochs_done = epochs_done,
                                      .checksum = checksum_of(weights, epochs_done)});
      out.write(weights.bytes().data(), std::ssize(weights.bytes()));
    });
  });
}

namespace {

constexpr std::array kStopSignals = {SIGUSR1, SIGTERM};

std::atomic<bool> stop_signal_received = false;  // A handler can reach nothing but a global.

}  // namespace

StopSignals::StopSignals() {
  stop_signal_received = false;
  struct sigaction action {};
  action.sa_handler = [](int) { stop_signal_received = true; };
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < kStopSignals.size(); ++i) sigaction(kStopSignals[i], &action, &previous_[i]);
}

StopSignals::~StopSignals() {
  for (std::size_t i = 0; i < kStopSignals.size(); ++i) sigaction(kStopSignals[i], &previous_[i], nullptr);
}

bool StopSignals::received() const { return stop_signal_received; }

}  // namespace classfinder::subword
