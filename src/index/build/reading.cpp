#include "index/build/reading.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <queue>
#include <tuple>
#include <utility>

#include "base/parallel.h"
#include "base/text/strings.h"
#include "index/build/context.h"
#include "index/format/records.h"

namespace classfinder::index {
namespace {

constexpr std::uint64_t kWeightOfOpening = 1024;
constexpr std::uint64_t kArchiveExpansion = 3;
constexpr std::uint64_t kLightestPart = 1 << 20;

std::uint64_t weight_of(const corpus::InputFile& input) {
  return kWeightOfOpening + input.bytes * (is_archive(input) ? kArchiveExpansion : 1);
}

/// An archive's size says little of its work, since it may hold mostly pictures. So a large one gives every rank the
/// same number of parts, which is even whatever it holds.
std::uint64_t parts_of(const corpus::InputFile& input, std::uint64_t part_weight, std::uint64_t ranks,
                       std::uint64_t workers) {
  if (!is_archive(input)) return 1;
  // Every part reads a zip's directory again, but it must decompress the whole of a tar.
  const auto name = lower(input.path);
  const auto most = name.ends_with("gz") || name.ends_with(".tar") ? workers : std::max<std::uint64_t>(workers * 4, 16);
  const auto parts = std::min(most, weight_of(input) / part_weight + 1);
  return parts < ranks ? parts : (parts + ranks - 1) / ranks * ranks;
}

bool is_heavier(const ReadTask& a, const ReadTask& b) { return a.weight > b.weight; }

}  // namespace

std::vector<std::vector<ReadTask>> deal_tasks(const CorpusDiff& diff, int ranks, int threads) {
  std::vector<ReadTask> whole;
  std::uint64_t total = 0;
  for (std::uint32_t input = 0; input < diff.inputs.size(); ++input) {
    if (diff.kept_as[input] != kNone) continue;
    whole.push_back({.input = input, .weight = weight_of(diff.inputs[input].input)});
    total += whole.back().weight;
  }
  // A lone worker needs parts only to show its progress.
  const auto workers = static_cast<std::uint64_t>(ranks) * threads;
  const auto part_weight = std::max(kLightestPart, total / (workers == 1 ? 16 : workers * 64));

  std::vector<std::vector<ReadTask>> dealt(ranks);
  std::vector<ReadTask> rest;
  for (const auto& task : whole) {
    const auto count = static_cast<std::uint32_t>(parts_of(diff.inputs[task.input].input, part_weight, ranks, workers));
    for (std::uint32_t i = 0; i < count; ++i) {
      auto& tasks = count % ranks == 0 ? dealt[(task.input + i) % ranks] : rest;
      tasks.push_back({.input = task.input, .part = {i, count}, .weight = task.weight / count});
    }
  }

  using Load = std::pair<std::uint64_t, int>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest;
  for (int rank = 0; rank < ranks; ++rank) lightest.emplace(0, rank);
  std::stable_sort(rest.begin(), rest.end(), is_heavier);
  for (const auto& task : rest) {
    const auto [load, rank] = lightest.top();
    lightest.pop();
    lightest.emplace(load + task.weight, rank);
    dealt[rank].push_back(task);
  }
  for (auto& tasks : dealt) {
    std::sort(tasks.begin(), tasks.end(), [](const ReadTask& a, const ReadTask& b) {
      // Light tasks stay in corpus order, where the disk has them together.
      const auto key = [](const ReadTask& task) {
        return std::tuple(task.weight < kLightestPart / 4 ? 0 : -static_cast<std::int64_t>(task.weight), task.input,
                          task.part.index);
      };
      return key(a) < key(b);
    });
  }
  return dealt;
}

/// A task with its input file, as a rank gets it.
struct ReadAssignment {
  ReadTask task;
  corpus::InputFile input;
};

template <class Io>
void fields(Io& io, FieldRef<Io, ReadAssignment> given) {
  io(given.task.input, given.task.part.index, given.task.part.count, given.task.weight, given.input,
     given.input.descriptors);
}

template <class Io>
void fields(Io& io, FieldRef<Io, ReadClass> read) {
  io(read.entry, read.position, read.location);
}

template <class Io>
void fields(Io& io, FieldRef<Io, ReadPart> part) {
  io(part.input, part.hash, part.classes, part.libraries, part.skipped, part.warnings);
}

namespace {

ClassEntry entry_for(java::Class&& type) {
  ClassEntry entry{.name = std::move(type.name),
                   .package_size = static_cast<std::uint32_t>(type.package.size()),
                   .modifiers = type.modifiers};
  if (type.superclass.erased != java::kObject) entry.superclass = std::move(type.superclass.erased);
  for (auto& interface : type.interfaces) entry.interfaces.push_back(std::move(interface.erased));
  if (has_unresolved_supertype(entry)) entry.imports = std::move(type.on_demand_imports);
  return entry;
}

class SpoolingSink : public corpus::ClassSink {
 public:
  SpoolingSink(ReadPart& part, Spool& spool, int rank) : part_(part), spool_(spool), rank_(rank) {}

  void add(java::Class type, java::Details details, const corpus::Origin& origin, std::uint64_t position) override {
    const auto append = [&](const std::string& record) {
      buffer_ += record;
      return static_cast<std::uint32_t>(record.size());
    };
    RecordLocation location{.rank = rank_, .offset = buffer_.size()};
    location.class_bytes = append(pack_class(type));
    location.details_bytes = append(pack_details(details.of_class));
    location.member_details_bytes = append(pack_details(details.of_members));
    if (part_.libraries.empty() || part_.libraries.back() != origin.library) part_.libraries.push_back(origin.library);
    auto entry = entry_for(std::move(type));
    entry.location = origin.location;
    entry.compiled = origin.compiled;
    entry.library = static_cast<std::uint32_t>(part_.libraries.size() - 1);
    part_.classes.push_back({.entry = std::move(entry), .position = position, .location = location});
    if (buffer_.size() >= kBufferBytes) flush();
  }

  void skip(corpus::SkippedFile file) override { part_.skipped.push_back({std::move(file), part_.input}); }
  void warn(std::string message) override { part_.warnings.push_back(std::move(message)); }

  void flush() {
    const auto offset = spool_.append(buffer_);
    for (; flushed_ < part_.classes.size(); ++flushed_) part_.classes[flushed_].location.offset += offset;
    buffer_.clear();
  }

 private:
  static constexpr std::size_t kBufferBytes = 1 << 20;

  ReadPart& part_;
  Spool& spool_;
  std::uint32_t rank_;
  std::string buffer_;
  std::size_t flushed_ = 0;
};

std::vector<ReadAssignment> hand_out(const BuildContext& context, const CorpusDiff& diff) {
  std::vector<ReadAssignment> own;
  std::vector<std::string> outgoing(context.world.size());
  context.on_root([&] {
    const auto dealt = deal_tasks(diff, context.world.size(), context.threads);
    for (int rank = context.world.size() - 1; rank >= 0; --rank) {
      own.clear();
      for (const auto& task : dealt[rank]) own.push_back({task, diff.inputs[task.input].input});
      if (rank > 0) outgoing[rank] = encode(own);
    }
  });
  const auto incoming = context.world.exchange(std::move(outgoing));
  if (!context.world.is_root()) decode(incoming[0], own);
  return own;
}

std::vector<ReadPart> read_own(const BuildContext& context, const std::vector<ReadAssignment>& own,
                               const corpus::ReadOptions& options) {
  std::uint64_t weight = 0;
  for (const auto& given : own) weight += given.task.weight;
  context.progress.begin("Reading", weight);
  Spool spool(context, kClassSpool);
  std::vector<ReadPart> parts(own.size());
  parallel_for(own.size(), context.threads, [&](std::size_t i, int) {
    const auto& [task, input] = own[i];
    parts[i].input = task.input;
    // The hash comes first, so that the next update notices a change made during the reading.
    if (task.part.index == 0) parts[i].hash = corpus::content_hash(input);
    SpoolingSink sink(parts[i], spool, context.world.rank());
    corpus::read(input, task.part, options, sink);
    sink.flush();
    parts[i].classes.shrink_to_fit();
    context.progress.advance(task.weight);
  });
  spool.close();
  context.progress.end();
  return parts;
}

}  // namespace

std::vector<ReadPart> read_inputs(const BuildContext& context, const CorpusDiff& diff,
                                  const corpus::ReadOptions& options) {
  auto own = hand_out(context, diff);
  std::vector<ReadPart> parts;
  std::vector<std::string> outgoing(context.world.size());
  context.world.run_or_fail_together([&] {
    parts = read_own(context, std::exchange(own, {}), options);
    if (!context.world.is_root()) outgoing[0] = encode(std::exchange(parts, {}));
  });
  for (auto& message : context.world.exchange(std::move(outgoing))) {
    if (message.empty()) continue;
    std::vector<ReadPart> more;
    decode(std::exchange(message, {}), more);
    std::move(more.begin(), more.end(), std::back_inserter(parts));
  }
  std::stable_sort(parts.begin(), parts.end(), [](const ReadPart& a, const ReadPart& b) { return a.input < b.input; });
  return parts;
}

}  // namespace classfinder::index
