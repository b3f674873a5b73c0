#include "embed/fasttext/replace_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <fstream>
#include <system_error>

#include "classfinder/error.h"

namespace classfinder::subword {
namespace {

bool sync_file(const std::string& path) {
  const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (file < 0) return false;
  const bool synced = fsync(file) == 0;
  return close(file) == 0 && synced;
}

}  // namespace

void replace_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  const std::string temporary = path + ".partial";
  try {
    std::ofstream out(temporary, std::ios::binary);
    if (out) {
      write(out);
      out.close();
    }
    if (!out || !sync_file(temporary) || std::rename(temporary.c_str(), path.c_str()) != 0) {
      throw Error(fmt::format("cannot write {}: {}; check that its folder exists, is writable and has room", path,
                              std::generic_category().message(errno)));
    }
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace classfinder::subword
