// The replaceable function from a method to the words by which it is compared.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace classfinder {

/// The identifiers of a method and of the calls inlined into it. A candidate's mapped fields bear the query's names.
struct MethodIdentifiers {
  std::string_view name;
  std::vector<std::string_view> parameters;
  std::vector<std::string_view> locals;
  std::vector<std::string_view> fields;
  std::vector<std::string_view> calls;
};

/// The default splits every identifier at camel case and underscores. Calls come from several threads at once.
class Tokenizer {
 public:
  virtual ~Tokenizer() = default;

  /// The words whose mean vector stands for the method.
  [[nodiscard]] virtual std::vector<std::string> tokenize(const MethodIdentifiers& method) const = 0;
};

}  // namespace classfinder
