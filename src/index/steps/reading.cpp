#include "index/steps/reading.h"

#include <algorithm>
#include <iterator>

#include "base/parallel.h"
#include "index/steps/spool.h"
#include "index/steps/tasks.h"
#include "index/store/facts.h"

namespace classfinder::index {

/// A task with its unit, as a rank gets it.
struct Assignment {
  Task task;
  corpus::InputFile unit;
};

template <class Io>
void fields(Io& io, Ref<Io, Assignment> given) {
  io(given.task.unit, given.task.part.index, given.task.part.count, given.task.weight, given.unit);
}

template <class Io>
void fields(Io& io, Ref<Io, ReadClass> read) {
  io(read.entry, read.position, read.place);
}

template <class Io>
void fields(Io& io, Ref<Io, ReadPart> part) {
  io(part.unit, part.hash, part.classes, part.libraries, part.skipped, part.warnings);
}

namespace {

Entry skeleton_of(java::Class&& type) {
  Entry entry{.name = std::move(type.name),
              .package_size = static_cast<std::uint32_t>(type.package.size()),
              .modifiers = type.modifiers};
  if (type.superclass.erased != java::kObject) entry.superclass = std::move(type.superclass.erased);
  for (auto& interface : type.interfaces) entry.interfaces.push_back(std::move(interface.erased));
  if (has_unresolved_supertype(entry)) entry.imports = std::move(type.on_demand_imports);
  return entry;
}

class SpoolingSink : public corpus::Sink {
 public:
  SpoolingSink(ReadPart& part, Spool& spool, int rank) : part_(part), spool_(spool), rank_(rank) {}

  void add(java::Class type, const corpus::Origin& origin, std::uint64_t position) override {
    const auto record = pack_facts(type);
    const Place place{.rank = rank_, .bytes = static_cast<std::uint32_t>(record.size()), .offset = buffer_.size()};
    buffer_ += record;
    if (part_.libraries.empty() || part_.libraries.back() != origin.library) part_.libraries.push_back(origin.library);
    auto entry = skeleton_of(std::move(type));
    entry.location = origin.location;
    entry.compiled = origin.compiled;
    entry.library = static_cast<std::uint32_t>(part_.libraries.size() - 1);
    part_.classes.push_back({.entry = std::move(entry), .position = position, .place = place});
    if (buffer_.size() >= kBufferBytes) flush();
  }

  void skip(corpus::Skipped file) override { part_.skipped.push_back({std::move(file), part_.unit}); }
  void warn(std::string message) override { part_.warnings.push_back(std::move(message)); }

  void flush() {
    const auto offset = spool_.append(buffer_);
    for (; flushed_ < part_.classes.size(); ++flushed_) part_.classes[flushed_].place.offset += offset;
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

std::vector<Assignment> hand_out(const Job& job, const Survey& survey) {
  std::vector<Assignment> own;
  std::vector<std::string> outgoing(job.world.size());
  job.on_root([&] {
    const auto dealt = deal_tasks(survey, job.world.size(), job.threads);
    for (int rank = job.world.size() - 1; rank >= 0; --rank) {
      own.clear();
      for (const auto& task : dealt[rank]) own.push_back({task, survey.units[task.unit].unit});
      if (rank > 0) outgoing[rank] = encode(own);
    }
  });
  const auto incoming = job.world.exchange(std::move(outgoing));
  if (!job.world.is_root()) decode(incoming[0], own);
  return own;
}

std::vector<ReadPart> read_own(const Job& job, const std::vector<Assignment>& own, const corpus::Options& options) {
  std::uint64_t weight = 0;
  for (const auto& given : own) weight += given.task.weight;
  job.progress.begin("Reading", weight);
  Spool spool(job, kFactSpool);
  std::vector<ReadPart> parts(own.size());
  parallel_for(own.size(), job.threads, [&](std::size_t i, int) {
    const auto& [task, unit] = own[i];
    parts[i].unit = task.unit;
    // The hash comes first, so that the next update notices a change made during the reading.
    if (task.part.index == 0) parts[i].hash = corpus::content_hash(unit);
    SpoolingSink sink(parts[i], spool, job.world.rank());
    corpus::read(unit, task.part, options, sink);
    sink.flush();
    parts[i].classes.shrink_to_fit();
    job.progress.advance(task.weight);
  });
  spool.close();
  job.progress.end();
  return parts;
}

}  // namespace

std::vector<ReadPart> read_units(const Job& job, const Survey& survey, const corpus::Options& options) {
  auto own = hand_out(job, survey);
  std::vector<ReadPart> parts;
  std::vector<std::string> outgoing(job.world.size());
  job.world.run_or_fail_together([&] {
    parts = read_own(job, std::exchange(own, {}), options);
    if (!job.world.is_root()) outgoing[0] = encode(std::exchange(parts, {}));
  });
  for (auto& message : job.world.exchange(std::move(outgoing))) {
    if (message.empty()) continue;
    std::vector<ReadPart> more;
    decode(std::exchange(message, {}), more);
    std::move(more.begin(), more.end(), std::back_inserter(parts));
  }
  std::stable_sort(parts.begin(), parts.end(), [](const ReadPart& a, const ReadPart& b) { return a.unit < b.unit; });
  return parts;
}

}  // namespace classfinder::index
