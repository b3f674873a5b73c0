#include "search/retrieve/kernel/dispatch.h"

#include <fmt/core.h>

#include <cstdlib>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "search/retrieve/kernel/top_k.h"

namespace classfinder::search {
namespace {

struct Build {
  std::string_view name;
  kernel::Scan* scan;
};

std::vector<Build> runnable_builds() {
#ifdef __x86_64__
  std::vector<Build> builds = {{"baseline", kernel::baseline::scan}};
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return builds;
  builds.push_back({"avx2", kernel::avx2::scan});
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl")) {
    builds.push_back({"avx512", kernel::avx512::scan});
  }
  return builds;
#else
  return {{"portable", kernel::baseline::scan}};
#endif
}

Build runnable_build(std::string_view name) {
  for (const Build& build : runnable_builds()) {
    if (build.name == name) return build;
  }
  throw Error(fmt::format("this CPU has no kernel '{}'. Unset CF_KERNEL, or set it to one of: {}", name,
                          join(available_kernels(), ", ")));
}

}  // namespace

kernel::Scan* kernel::scan_of(std::string_view name) { return runnable_build(name).scan; }

std::vector<std::string> available_kernels() {
  std::vector<std::string> names;
  for (const Build& build : runnable_builds()) names.emplace_back(build.name);
  return names;
}

std::string chosen_kernel() {
  const char* wanted = std::getenv("CF_KERNEL");
  if (wanted == nullptr || *wanted == '\0') return available_kernels().back();
  return std::string(runnable_build(lower(trim(wanted))).name);
}

}  // namespace classfinder::search
