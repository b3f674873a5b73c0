// Requests, and the reasons for refusing them, from what a user would type.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/options/command_line.h"

namespace classfinder::cli {

/// The arguments are separated by spaces.
inline RunRequest typed(std::string_view arguments) {
  const auto words = split(arguments, ' ');
  return request_of(parse_command_line({words.begin(), words.end()}));
}

template <class Work>
std::string usage_error_of(const Work& work) {
  try {
    work();
  } catch (const UsageError& error) {
    return error.what();
  }
  return "no error";
}

inline std::string refusal_of(std::string_view arguments) {
  return usage_error_of([&] { return typed(arguments); });
}

}  // namespace classfinder::cli
