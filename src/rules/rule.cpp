#include "rules/rule.h"

#include <array>

namespace classfinder::rules {

std::string_view name_of(FoundBy source) {
  constexpr std::array<std::string_view, 5> kNames{"map", "body", "documentation", "search", "user"};
  return kNames.at(static_cast<std::size_t>(source));
}

}  // namespace classfinder::rules
