#include "base/file.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "classfinder/error.h"

namespace classfinder {

std::string read_file(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) bytes.append(buffer.data(), in.gcount());
  if (!in.eof()) {
    throw Error(fmt::format("cannot read {}: {}. Check the path.", path, std::generic_category().message(errno)));
  }
  return bytes;
}

}  // namespace classfinder
