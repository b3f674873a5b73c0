// Links: cf_index
// Any bytes, as a record or as changes to an index whose checksums are right, give either values or an `Error`.
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "index/build/index_writer.h"
#include "index/format/records.h"
#include "index/info.h"
#include "index/read_all.h"
#include "support/scratch.h"

namespace classfinder::index {
namespace {

struct Copy {
  IndexHeader header;
  std::array<std::string, kChecksums> datasets;
};

/// The released index, with its records uncompressed, so that a changed byte reaches the decoder.
Copy released_index() {
  const IndexFile file(CF_SOURCE_DIR "/tests/index/format/version-2.h5");
  Copy copy{file.header()};
  for (std::size_t i = 0; i < kChecksums; ++i) {
    const auto dataset = static_cast<Dataset>(i);
    copy.datasets[i] = raw_bytes(file.values<char>(dataset, 0, file.count<char>(dataset)));
  }
  for (const auto list : {kClasses, kDetails, kMemberDetails, kEntries, kInputs, kLibraries, kSkipped, kArguments}) {
    std::vector<std::uint64_t> offsets{0};
    copy.datasets[list].clear();
    for (std::size_t i = 0; i < file.items(list); ++i) {
      const auto record = file.text(list, i);
      if (!record.empty()) copy.datasets[list].append(1, '\0').append(decompress(record));
      offsets.push_back(copy.datasets[list].size());
    }
    copy.datasets[offsets_of(list)] = raw_bytes(offsets);
  }
  return copy;
}

/// A change is four bytes: what to change, a place of two bytes, and a value.
void change(const std::uint8_t* bytes, Copy& copy) {
  const std::size_t target = bytes[0] % (kChecksums + 1);
  const std::size_t place = bytes[1] + bytes[2] * 256U;
  if (target == kChecksums) {
    auto& header = copy.header;
    const std::array numbers = {&header.classes,   &header.files,     &header.libraries,     &header.dimensions,
                                &header.min_ngram, &header.max_ngram, &header.fitted_classes};
    *numbers[bytes[1] % numbers.size()] = std::uint64_t{bytes[3]} << (bytes[2] % 64);
    header.dimensions = header.dimensions % 8192 == 0 ? 1 : header.dimensions % 8192;  // Else it cannot be written.
  } else if (auto& dataset = copy.datasets[target]; bytes[0] >= 256 - (kChecksums + 1)) {
    dataset.resize(place % 1024 / 8 * 8);
  } else if (!dataset.empty()) {
    dataset[place % dataset.size()] = static_cast<char>(bytes[3]);
  }
}

template <class Work>
void allow_errors(const Work& work) {
  try {
    work();
  } catch (const Error&) {
    return;
  }
}

void try_index(const std::uint8_t* changes, std::size_t size) {
  static const Copy original = released_index();
  static const test::Scratch scratch;
  auto copy = original;
  for (std::size_t i = 0; i + 4 <= size; i += 4) change(changes + i, copy);
  IndexWriter contents;
  contents.header = copy.header;
  for (std::size_t i = 0; i < kChecksums; ++i) contents.set(static_cast<Dataset>(i), copy.datasets[i]);
  const auto path = scratch.path("index.h5");
  Progress silent;
  contents.write(path, silent);

  allow_errors([&] { check(path); });
  allow_errors([&] { return info(path); });
  allow_errors([&] {
    const Index opened(path);
    allow_errors([&] { return test::corpus_text(opened); });
    allow_errors([&] { return test::details_text(opened); });
    allow_errors([&] { return test::embedding_text(opened); });
  });
}

void try_record(std::string_view bytes) {
  java::Class type;
  java::Class again;
  try {
    unpack_class(bytes, type);
  } catch (const MalformedRecord&) {
    return;
  }
  unpack_class(pack_class(type), again);
  if (again != type) std::abort();
}

}  // namespace
}  // namespace classfinder::index

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // A record starts with 0 or 1.
  if (size > 0 && data[0] > 1) {
    classfinder::index::try_index(data + 1, size - 1);
  } else {
    classfinder::index::try_record({reinterpret_cast<const char*>(data), size});
  }
  return 0;
}
