// A corpus on disk that a test changes, and its index.
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/hash.h"
#include "classfinder/error.h"
#include "index/info.h"
#include "support/indexed.h"

namespace classfinder::test {

/// Gives each word a vector that depends on nothing else.
class HashEmbedder : public Embedder {
 public:
  explicit HashEmbedder(std::uint64_t seed = 0) : seed_(seed) {}

  [[nodiscard]] std::string name() const override { return fmt::format("hash-{}", seed_); }
  [[nodiscard]] std::size_t dimensions() const override { return 6; }
  void embed(std::string_view word, std::span<float> vector) const override {
    for (std::size_t i = 0; i < vector.size(); ++i) vector[i] = static_cast<float>(hash(word, seed_ + i) % 200) - 100;
  }

 private:
  std::uint64_t seed_;
};

/// Collects the warnings, and lets a test act as a stage begins.
struct Watcher : Progress {
  void begin(std::string_view stage, std::uint64_t /*total*/) override {
    if (on_stage) on_stage(stage);
  }
  void warn(std::string_view message) override { warnings.emplace_back(message); }

  std::function<void(std::string_view)> on_stage;
  std::vector<std::string> warnings;
};

struct Project {
  Project() {
    options.words.training = subword::TrainingOptions{.dimensions = 8, .epochs = 1, .buckets = 50};
    std::filesystem::create_directory(scratch.path("corpus"));
  }

  std::string write(const std::string& name, std::string_view bytes) const {
    return scratch.write("corpus/" + name, bytes);
  }
  void remove(const std::string& name) const { std::filesystem::remove_all(scratch.path("corpus/" + name)); }

  /// Writes classes `p.C<first>` and so on, one a file.
  void write_classes(int count, int first = 0) const {
    for (int i = first; i < first + count; ++i) {
      write(
          fmt::format("p/C{}.java", i),
          fmt::format("package p; public class C{} {{ int size; public int count{}() {{ return size; }} }}", i, i % 7));
    }
  }

  index::BuildSummary build() { return index::build(options, cluster::World(), watcher); }
  index::BuildSummary retrain(index::RetrainOptions given) {
    given.index = options.index;
    return index::retrain(given, cluster::World(), watcher);
  }
  [[nodiscard]] index::Index open() const { return index::Index(options.index, options.words.embedder); }
  [[nodiscard]] std::string bytes() const { return contents(options.index); }

  /// The names in the index's folder.
  [[nodiscard]] std::vector<std::string> files() const {
    std::vector<std::string> names;
    for (const auto& file : std::filesystem::directory_iterator(scratch.folder())) {
      names.push_back(file.path().filename());
    }
    std::sort(names.begin(), names.end());
    return names;
  }

  Scratch scratch;
  index::BuildOptions options{.index = scratch.path("index.h5"), .corpus = {scratch.path("corpus")}};
  Watcher watcher;
};

/// The class file of `public class <name> {}`, without even a constructor. The name has slashes.
inline std::string class_file_of(const std::string& name) {
  using namespace std::string_literals;
  const auto text = [](const std::string& value) { return "\1\0"s + static_cast<char>(value.size()) + value; };
  return "\xCA\xFE\xBA\xBE\0\0\0\x34\0\5"s + text(name) + "\7\0\1"s + text("java/lang/Object") + "\7\0\3"s +
         "\0\x21\0\2\0\4"s + std::string(8, '\0');
}

template <class Rows>
std::vector<std::string> names_of(const index::Index& opened, const Rows& rows) {
  std::vector<std::string> names;
  names.reserve(rows.size());
  for (const auto row : rows) names.emplace_back(opened.name(row));
  return names;
}

inline std::vector<std::int16_t> vector_of(const index::Index& opened, std::string_view name,
                                           embed::Space space = embed::Space::kWeighted) {
  const auto vector = opened.vectors(space, opened.named(name).at(0), 1);
  return {vector.begin(), vector.end()};
}

/// Matches a function that throws an `Error` whose message has all the parts.
template <class... Parts>
auto FailsWith(const Parts&... parts) {
  return testing::ThrowsMessage<Error>(testing::AllOf(testing::HasSubstr(parts)...));
}

}  // namespace classfinder::test
