// The ways in which a file is known to be an index, and still cannot be used.
#pragma once

#include <string>

#include "classfinder/error.h"

namespace classfinder::index {

class Damaged : public Error {
 public:
  /// `what` continues "the index PATH ".
  Damaged(const std::string& path, const std::string& what)
      : Error("the index " + path + " " + what + ". Restore it from a copy, or build it again with `cf_mpi index " +
              "CORPUS... --index " + path + " --rebuild`"),
        cause_("the index " + path + " " + what) {}

  /// The message without its remedy.
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::string cause_;
};

class OtherVersion : public Error {
 public:
  using Error::Error;
};

}  // namespace classfinder::index
