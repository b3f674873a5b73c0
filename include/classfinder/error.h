// The exceptions that ClassFinder throws. Each message names the cause and the remedy.
#pragma once

#include <stdexcept>

namespace classfinder {

/// The work could not be done. `cf_mpi` exits with 1.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The request itself is wrong, such as a setting out of range. `cf_mpi` exits with 2.
class UsageError : public Error {
 public:
  using Error::Error;
};

}  // namespace classfinder
