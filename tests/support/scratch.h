// A temporary folder for the files that a test makes.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <string_view>

namespace classfinder::test {

/// The whole of a file, or "" if it cannot be read.
inline std::string contents(const std::filesystem::path& path) {
  std::ifstream in(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(in), {}};
}

class Scratch {
 public:
  Scratch() {
    do {
      folder_ = std::filesystem::temp_directory_path() / random_name();
    } while (!std::filesystem::create_directory(folder_));
    std::filesystem::permissions(folder_, std::filesystem::perms::owner_all);
  }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] const std::string& folder() const { return folder_; }
  [[nodiscard]] std::string path(std::string_view name) const { return folder_ + "/" + std::string(name); }

  /// Writes a file, with the folders above it, and returns its path.
  std::string write(std::string_view name, std::string_view bytes) const {
    const std::filesystem::path file = path(name);
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file.string();
  }

 private:
  /// Paths show in messages and are searched by filters, so the name must never hold a word or a number by chance.
  static std::string random_name() {
    constexpr std::string_view kLetters = "jqwz";
    std::random_device random;
    std::string name = "cf-";
    while (name.size() < 16) name += kLetters[random() % kLetters.size()];
    return name;
  }

  std::string folder_;
};

}  // namespace classfinder::test
