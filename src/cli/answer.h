// What a command found, ready to be written in any of its formats.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace classfinder::cli {

struct Answer {
  /// By format. There is none for `html`, since the page is made from the others. A pair that failed has only `json`.
  std::map<std::string, std::function<std::string()>> renderers;
  /// What went wrong without stopping the command. Each is printed as an error, and the exit code is 1.
  std::vector<std::string> failures;
};

/// An answer whose reports are functions of one result.
template <class Result>
[[nodiscard]] Answer rendered(Result result,
                              const std::map<std::string, std::function<std::string(const Result&)>>& functions) {
  const auto shared = std::make_shared<const Result>(std::move(result));
  Answer answer;
  for (const auto& entry : functions) {
    answer.renderers[entry.first] = [shared, render = entry.second] { return render(*shared); };
  }
  return answer;
}

}  // namespace classfinder::cli
