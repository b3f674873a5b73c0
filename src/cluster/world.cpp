#include "cluster/world.h"

#include <algorithm>
#include <cstdint>
#include <exception>
#include <new>
#include <numeric>
#include <utility>

#include "classfinder/error.h"
#include "cluster/requests.h"

namespace classfinder::cluster {

void Failure::raise() const {
  if (usage) throw UsageError(message);
  throw Error(message);
}

std::optional<Failure> attempt(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const UsageError& error) {
    return Failure{.usage = true, .message = error.what()};
  } catch (const std::bad_alloc&) {
    return Failure{.message = "out of memory; give the job more, or run fewer ranks or threads on each node"};
  } catch (const std::exception& error) {
    return Failure{.message = error.what()};
  } catch (...) {
    return Failure{.message = "an exception of unknown type was thrown"};
  }
}

namespace {

/// Calls `use(first, count)` for consecutive pieces of at most `piece` bytes.
template <class T, class Use>
void in_pieces(std::span<T> values, std::size_t piece, const Use& use) {
  const std::size_t step = std::max<std::size_t>(1, piece / sizeof(T));
  for (std::size_t at = 0; at < values.size(); at += step) {
    use(values.data() + at, static_cast<int>(std::min(step, values.size() - at)));
  }
}

void start_send(std::span<const char> bytes, int to, std::size_t piece, Requests& requests) {
  in_pieces(bytes, piece, [&](const char* first, int count) {
    MPI_Isend(first, count, MPI_BYTE, to, kBytesTag, MPI_COMM_WORLD, requests.add());
  });
}

void start_receive(std::span<char> bytes, int from, std::size_t piece, Requests& requests) {
  in_pieces(bytes, piece, [&](char* first, int count) {
    MPI_Irecv(first, count, MPI_BYTE, from, kBytesTag, MPI_COMM_WORLD, requests.add());
  });
}

void send_to(const std::string& bytes, int to, std::size_t piece) {
  Requests requests;
  const std::uint64_t size = bytes.size();
  // A synchronous send ends only when the receiver has arrived.
  MPI_Issend(&size, 1, MPI_UINT64_T, to, kSizeTag, MPI_COMM_WORLD, requests.add());
  requests.wait();
  start_send(bytes, to, piece, requests);
  requests.drive();
}

std::string receive_from(int from, std::size_t piece) {
  Requests requests;
  std::uint64_t size = 0;
  MPI_Irecv(&size, 1, MPI_UINT64_T, from, kSizeTag, MPI_COMM_WORLD, requests.add());
  requests.wait();
  std::string bytes(size, '\0');
  start_receive(bytes, from, piece, requests);
  requests.drive();
  return bytes;
}

/// The least of the ranks' values. No rank returns before all have arrived.
std::uint64_t least_of_all(std::uint64_t value) {
  Requests requests;
  auto signed_value = static_cast<std::int64_t>(value);
  MPI_Iallreduce(MPI_IN_PLACE, &signed_value, 1, MPI_INT64_T, MPI_MIN, MPI_COMM_WORLD, requests.add());
  requests.wait();
  return static_cast<std::uint64_t>(signed_value);
}

/// `bytes` has the same size on every rank.
void broadcast_sized(std::span<char> bytes, int from, std::size_t piece) {
  in_pieces(bytes, piece, [&](char* first, int count) { MPI_Bcast(first, count, MPI_BYTE, from, MPI_COMM_WORLD); });
}

void broadcast_from(std::string& bytes, int from, int rank, std::size_t piece) {
  bytes.resize(least_of_all(rank == from ? bytes.size() : INT64_MAX));
  broadcast_sized(bytes, from, piece);
}

/// One collective, for messages whose total fits a count.
std::vector<std::string> gather_short(const std::string& bytes, const std::vector<std::uint64_t>& sizes) {
  const std::vector<int> counts(sizes.begin(), sizes.end());
  std::vector<int> starts(counts.size());
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  std::string joined(starts.back() + counts.back(), '\0');
  MPI_Allgatherv(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, joined.data(), counts.data(), starts.data(),
                 MPI_BYTE, MPI_COMM_WORLD);
  std::vector<std::string> all(counts.size());
  for (std::size_t from = 0; from < all.size(); ++from) all[from] = joined.substr(starts[from], counts[from]);
  return all;
}

template <class T>
void sum_over_ranks(std::span<T> values, MPI_Datatype type, std::size_t piece) {
  Requests requests;
  MPI_Ibarrier(MPI_COMM_WORLD, requests.add());
  requests.wait();
  in_pieces(values, piece,
            [&](T* first, int count) { MPI_Allreduce(MPI_IN_PLACE, first, count, type, MPI_SUM, MPI_COMM_WORLD); });
}

}  // namespace

Shard shard(std::size_t count, int part, int parts) {
  const auto start = [&](std::size_t index) { return count / parts * index + std::min(index, count % parts); };
  return {start(part), start(part + 1)};
}

World World::with_piece_size(std::size_t bytes) const {
  World world = *this;
  world.piece_ = bytes;
  return world;
}

void World::run_or_fail_together(const std::function<void()>& work) const {
  if (size_ == 1) return work();
  const auto failure = attempt(work);
  const auto first = static_cast<int>(least_of_all(failure ? rank_ : size_));
  if (first == size_) return;
  std::string bytes = failure ? (failure->usage ? 'U' : 'E') + failure->message : "";
  broadcast_from(bytes, first, rank_, piece_);
  Failure{.usage = bytes.front() == 'U', .message = bytes.substr(1)}.raise();
}

void World::broadcast(std::string& bytes) const {
  if (size_ > 1) broadcast_from(bytes, 0, rank_, piece_);
}

std::vector<std::string> World::all_gather(std::string bytes) const {
  std::vector<std::string> all(size_);
  std::vector<std::uint64_t> sizes(size_, bytes.size());
  if (size_ > 1) {
    Requests requests;
    MPI_Iallgather(MPI_IN_PLACE, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD, requests.add());
    requests.wait();
    if (std::reduce(sizes.begin(), sizes.end()) <= piece_) return gather_short(bytes, sizes);
  }
  all[rank_] = std::move(bytes);
  for (int from = 0; size_ > 1 && from < size_; ++from) {
    all[from].resize(sizes[from]);
    broadcast_sized(all[from], from, piece_);
  }
  return all;
}

std::vector<std::string> World::exchange(std::vector<std::string> outgoing) const {
  outgoing.resize(size_);
  if (size_ == 1) return outgoing;
  std::vector<std::uint64_t> sent(size_);
  std::vector<std::uint64_t> expected(size_);
  std::transform(outgoing.begin(), outgoing.end(), sent.begin(), [](const std::string& bytes) { return bytes.size(); });
  Requests requests;
  MPI_Ialltoall(sent.data(), 1, MPI_UINT64_T, expected.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD, requests.add());
  requests.wait();

  std::vector<std::string> incoming(size_);
  incoming[rank_] = std::move(outgoing[rank_]);
  // One partner at a time, so that each message is freed as soon as it has left.
  for (int step = 1; step < size_; ++step) {
    const int to = (rank_ + step) % size_;
    const int from = (rank_ + size_ - step) % size_;
    incoming[from].resize(expected[from]);
    start_receive(incoming[from], from, piece_, requests);
    start_send(outgoing[to], to, piece_, requests);
    requests.drive();
    std::string().swap(outgoing[to]);
  }
  return incoming;
}

std::string World::reduce(std::string bytes, const std::function<std::string(std::string, std::string)>& merge) const {
  for (int step = 1; step < size_; step *= 2) {
    if ((rank_ & step) != 0) {
      send_to(bytes, rank_ - step, piece_);
      break;
    }
    if (rank_ + step < size_) bytes = merge(std::move(bytes), receive_from(rank_ + step, piece_));
  }
  return bytes;
}

void World::sum(std::span<float> values) const {
  if (size_ > 1) sum_over_ranks(values, MPI_FLOAT, piece_);
}

void World::sum(std::span<double> values) const {
  if (size_ > 1) sum_over_ranks(values, MPI_DOUBLE, piece_);
}

}  // namespace classfinder::cluster
