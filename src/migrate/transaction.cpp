#include "migrate/transaction.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

#include "base/file.h"
#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::migrate {
namespace {

constexpr std::string_view kPreparedJournal = ".cf_mpi-prepared";
constexpr std::string_view kCommittedJournal = ".cf_mpi-committed";

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

std::string staged_path(const std::filesystem::path& file) {
  return file.parent_path() / ("." + file.filename().string() + ".cf_mpi-new");
}

/// `model` is the file whose mode and owner it gets, or empty.
void write_durably(const std::string& path, std::string_view bytes, const std::string& model) {
  const std::string& named = model.empty() ? path : model;
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, S_IRUSR | S_IWUSR));
  if (file.get() < 0) cannot_write(named, errno);
  while (!bytes.empty()) {
    const auto written = write(file.get(), bytes.data(), bytes.size());
    if (written < 0) cannot_write(named, errno);
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  struct stat status {};
  if (stat(model.c_str(), &status) == 0) {
    // Only root may give a file away.
    [[maybe_unused]] const int ignored = fchown(file.get(), status.st_uid, status.st_gid);
    fchmod(file.get(), status.st_mode & ALLPERMS);
  }
  if (fsync(file.get()) != 0) cannot_write(named, errno);
}

/// Finishes a committed journal, and undoes a prepared one.
bool settle(const std::filesystem::path& root) {
  bool found = false;
  for (const auto name : {kCommittedJournal, kPreparedJournal}) {
    if (!std::filesystem::exists(root / name)) continue;
    const std::string journal = read_file(root / name);
    for (const auto entry : split(journal, '\0')) {
      const std::filesystem::path file = root / entry;
      if (name == kPreparedJournal) {
        unlink(staged_path(file).c_str());
      } else if (rename(staged_path(file).c_str(), file.c_str()) != 0 && errno != ENOENT) {
        cannot_write(file.string(), errno);
      }
    }
    found = std::filesystem::remove(root / name);
  }
  return found;
}

void commit(const std::filesystem::path& root, std::span<const FileChange> files) {
  std::vector<std::string> names;
  for (const auto& file : files) names.push_back(std::filesystem::canonical(file.path).lexically_relative(root));
  write_durably(root / kPreparedJournal, join(names, std::string_view("\0", 1)), "");
  for (std::size_t i = 0; i < files.size(); ++i) {
    write_durably(staged_path(root / names[i]), files[i].after, files[i].path);
  }
  for (const auto& file : files) {
    if (read_file(file.path) != file.before) {
      throw Error(fmt::format("{} has changed since it was read. Run migrate again.", file.path));
    }
  }
  std::filesystem::rename(root / kPreparedJournal, root / kCommittedJournal);
  const Descriptor folder(open(root.c_str(), O_RDONLY | O_CLOEXEC));
  fsync(folder.get());
}

/// Returns the cause of a failure, or "".
std::string transact(const std::filesystem::path& root, std::span<const FileChange> files) {
  const Descriptor lock(open(root.c_str(), O_RDONLY | O_CLOEXEC));
  flock(lock.get(), LOCK_EX);
  std::string failure;
  try {
    commit(root, files);
  } catch (const std::exception& error) {
    failure = fmt::format("{} No file was changed.", error.what());
  }
  try {
    settle(root);
  } catch (const std::exception& error) {
    failure = fmt::format("{} Then run migrate --write again, which finishes the write.", error.what());
  }
  return failure;
}

}  // namespace

void write_files(const std::filesystem::path& root, std::span<const FileChange> files) {
  if (files.empty()) return;
  std::array<int, 2> ends{};
  const pid_t child = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (child < 0) cannot_write(root.string(), errno);
  if (child == 0) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, nullptr);
    setsid();
    const std::string failure = transact(root, files);
    _exit(write(ends[1], failure.data(), failure.size()) < 0 ? 1 : 0);
  }
  close(ends[1]);
  const Descriptor answer(ends[0]);
  const std::string failure = read_file(fmt::format("/dev/fd/{}", answer.get()));
  int status = 0;
  waitpid(child, &status, 0);
  if (!failure.empty()) throw Error(failure);
  if (status != 0) throw Error("the write was interrupted. Run migrate --write again, which finishes or undoes it.");
}

bool recover_write(const std::filesystem::path& root) {
  const Descriptor lock(open(root.c_str(), O_RDONLY | O_CLOEXEC));
  flock(lock.get(), LOCK_EX);
  return settle(root);
}

}  // namespace classfinder::migrate
