#include "jvm/seccomp.h"

#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/syscall.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace classfinder::jvm {
namespace {

#if defined(__x86_64__)
constexpr std::uint32_t kArchitecture = AUDIT_ARCH_X86_64;
#elif defined(__aarch64__)
constexpr std::uint32_t kArchitecture = AUDIT_ARCH_AARCH64;
#else
constexpr std::uint32_t kArchitecture = 0;
#endif

/// x86-64 offers each call a second time, from this number on, for the x32 ABI.
constexpr std::uint32_t kFirstForeignCall = 0x40000000;

class Filter {
 public:
  void load(std::size_t offset) { add(BPF_LD | BPF_W | BPF_ABS, offset); }
  void answer(std::uint32_t action) { add(BPF_RET | BPF_K, action); }

  void answer_if(std::uint16_t test, std::uint32_t value, std::uint32_t action) {
    add(BPF_JMP | test | BPF_K, value, 0, 1);
    answer(action);
  }

  void answer_unless_equal(std::uint32_t value, std::uint32_t action) {
    add(BPF_JMP | BPF_JEQ | BPF_K, value, 1, 0);
    answer(action);
  }

  [[nodiscard]] std::string bytes() const {
    return {reinterpret_cast<const char*>(program_.data()), program_.size() * sizeof(sock_filter)};
  }

 private:
  void add(std::uint16_t code, std::uint32_t value, std::uint8_t skip_if_true = 0, std::uint8_t skip_if_false = 0) {
    program_.push_back({code, skip_if_true, skip_if_false, value});
  }

  std::vector<sock_filter> program_;
};

}  // namespace

std::string no_processes_filter() {
  if (kArchitecture == 0) return {};
  constexpr std::uint32_t kRefuse = SECCOMP_RET_ERRNO | EPERM;
  Filter filter;
  filter.load(offsetof(seccomp_data, arch));
  filter.answer_unless_equal(kArchitecture, kRefuse);
  filter.load(offsetof(seccomp_data, nr));
  filter.answer_if(BPF_JGE, kFirstForeignCall, kRefuse);
#ifdef SYS_fork
  filter.answer_if(BPF_JEQ, SYS_fork, kRefuse);
  filter.answer_if(BPF_JEQ, SYS_vfork, kRefuse);
#endif
#ifdef SYS_clone3
  // Its flags are behind a pointer, which a filter cannot follow. Told that it is missing, libc falls back on clone.
  filter.answer_if(BPF_JEQ, SYS_clone3, SECCOMP_RET_ERRNO | ENOSYS);
#endif
  filter.answer_unless_equal(SYS_clone, SECCOMP_RET_ALLOW);
  filter.load(offsetof(seccomp_data, args));
  filter.answer_if(BPF_JSET, CLONE_THREAD, SECCOMP_RET_ALLOW);
  filter.answer(kRefuse);
  return filter.bytes();
}

}  // namespace classfinder::jvm
