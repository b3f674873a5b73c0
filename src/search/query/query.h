// One class to replace, and what its user needs of a replacement.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "java/model/class.h"
#include "search/query/resolved_class.h"

namespace classfinder::search {

struct Query {
  ResolvedClass original;
  /// The public methods that count, besides those that `Settings::methods` names. With none of either, all count.
  std::vector<java::MethodRef> methods{};
  /// The supertypes that the class is used as, which a replacement must have too.
  std::vector<std::string> supertypes{};
  /// The libraries that the user has already, as sorted indices into `Index::libraries()`.
  std::vector<std::uint32_t> libraries{};
};

}  // namespace classfinder::search
