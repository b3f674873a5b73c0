// A table of names in nested scopes, where the innermost declaration hides the others.
#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace classfinder::corpus::source {

template <class Meaning>
class ScopedNames {
 public:
  void declare(std::string_view name, Meaning meaning) {
    auto& innermost = innermost_[name];
    declarations_.push_back({std::move(meaning), &innermost, innermost});
    innermost = declarations_.size();
  }

  /// Null if the name is not in scope. Valid until the next change.
  [[nodiscard]] const Meaning* find(std::string_view name) const {
    const auto found = innermost_.find(name);
    return found == innermost_.end() || found->second == 0 ? nullptr : &declarations_[found->second - 1].meaning;
  }

  /// Starts a scope; pass the result to `close`.
  [[nodiscard]] std::size_t open() const { return declarations_.size(); }

  void close(std::size_t scope) {
    for (; declarations_.size() > scope; declarations_.pop_back()) {
      *declarations_.back().innermost = declarations_.back().hidden;
    }
  }

 private:
  struct Declaration {
    Meaning meaning;
    std::size_t* innermost;
    std::size_t hidden;
  };
  std::unordered_map<std::string_view, std::size_t> innermost_;  ///< Places in `declarations_`, from 1; 0 for none.
  std::vector<Declaration> declarations_;
};

}  // namespace classfinder::corpus::source
