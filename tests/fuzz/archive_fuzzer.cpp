// Links: cf_corpus
// Any bytes give entries and a library, or a refusal, and no entry is larger than it says.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "corpus/files/archive_plan.h"
#include "corpus/limits.h"
#include "corpus/origins/archive_metadata.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  using namespace classfinder::corpus;
  const auto archive = open_archive({reinterpret_cast<const char*>(data), size}, kMebibyte);
  if (library_of(*archive, "/a-1.jar", {}).identity.empty()) std::abort();
  for (const ArchiveTask& task : plan_archive(*archive, false, {}, kMebibyte).tasks) {
    for (const auto entry : task.entries) {
      if (archive->read(entry, kMebibyte).size() > archive->entries()[entry].size) std::abort();
    }
  }
  return 0;
} catch (const classfinder::corpus::SkipFile&) {
  return 0;
}
