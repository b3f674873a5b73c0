// Two classes, and what stands in for each public method of the first.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "java/members.h"

namespace classfinder::migrate::adapter {

struct Link {
  const java::MemberMethod* from = nullptr;
  const java::MemberMethod* to = nullptr;  ///< Null if there is no replacement.
  std::vector<int> arguments;              ///< For each parameter of `to`, the argument that it takes, or -1.
  bool differs = false;                    ///< `verify` saw the two behave differently.
};

struct Pairing {
  const java::Members& query;
  const java::Members& candidate;
  const java::ClassPath& path;
  std::vector<Link> links;  ///< One for each public constructor and method of the query, in its order.
};

/// A pairing in which nothing has a replacement yet.
[[nodiscard]] Pairing unmapped_pairing(const java::Members& query, const java::Members& candidate,
                                       const java::ClassPath& path);

/// The public method that a signature names. People may leave out packages, add type arguments and spaces, write `...`,
/// `new(...)` or the class's name, and give just the name of a method that is not overloaded. Throws, with the likely
/// choices, if that is not one method.
[[nodiscard]] const java::MemberMethod& find_method(const java::Members& members, std::string_view signature);

/// The link of one of the query's public methods.
[[nodiscard]] Link& link_of(Pairing& pairing, const java::MemberMethod& from);

}  // namespace classfinder::migrate::adapter
