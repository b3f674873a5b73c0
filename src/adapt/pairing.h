// Two classes, and what stands in for each public method of the first.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "java/model/members.h"

namespace classfinder::adapt {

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

/// The public method that a signature names, as people type it (java/model/method_pattern.h). Throws, with the likely
/// choices, if that is not one method.
[[nodiscard]] const java::MemberMethod& find_method(const java::Members& members, std::string_view signature);

/// Their names, sorted. No map covers them.
[[nodiscard]] std::vector<std::string> public_fields(const java::Members& members);

/// `size(): what`, fit for a comment or a string.
[[nodiscard]] std::string remark(const Link& link, std::string_view what);

/// The link of one of the query's public methods.
[[nodiscard]] Link& link_of(Pairing& pairing, const java::MemberMethod& from);

}  // namespace classfinder::adapt
