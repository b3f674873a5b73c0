// Facts as short texts, so that a test can state them in a line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/java.h"

namespace classfinder::test {

template <class Declaration>
std::vector<std::string> names(const std::vector<Declaration>& declarations) {
  std::vector<std::string> found;
  found.reserve(declarations.size());
  for (const auto& declaration : declarations) found.push_back(declaration.name);
  return found;
}

inline std::vector<std::string> signatures(const java::Class& type) {
  std::vector<std::string> found;
  found.reserve(type.methods.size());
  for (const auto& declared : type.methods) found.push_back(java::signature(declared));
  return found;
}

/// `field items.add/1` for `items.add(x)`.
inline std::vector<std::string> calls(const java::Body& body) {
  constexpr const char* kReceivers[] = {"self ", "super ", "field ", "type ", "other "};
  std::vector<std::string> found;
  found.reserve(body.calls.size());
  for (const auto& call : body.calls) {
    found.push_back(kReceivers[static_cast<int>(call.receiver)] + call.target + (call.target.empty() ? "" : ".") +
                    call.name + "/" + std::to_string(call.arity));
  }
  return found;
}

inline std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

}  // namespace classfinder::test
