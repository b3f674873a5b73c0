// The types in a class's public signatures, with the part that each plays there. They point to a replacement: the
// methods of a utility class for strings take a `String` first, and often become methods of `String`.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "index/index.h"
#include "java/model/members.h"

namespace classfinder::search {

struct TypeRoles {
  float receiver = 0;   ///< The share of the class's methods that are static and take it first.
  float product = 0;    ///< The share of its members that are static and give it.
  float mentioned = 0;  ///< The share of its methods that have it anywhere in their signatures.
  std::vector<index::ShortKey> receiver_methods;  ///< The names of the first kind of method, sorted.
};

/// The class that a type stands for: a primitive's box, or an array's elements. Empty for `void` and `Object`.
[[nodiscard]] std::string class_in(const java::Type& type);

/// By `class_in`.
using ApiTypes = std::map<std::string, TypeRoles, std::less<>>;

[[nodiscard]] ApiTypes api_types(const java::Members& members);

/// Whether it has only static methods and fields, and at least one of them is public.
[[nodiscard]] bool is_utility_class(const java::Members& members);

}  // namespace classfinder::search
