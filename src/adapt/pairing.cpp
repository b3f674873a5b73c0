#include "adapt/pairing.h"

#include <fmt/format.h>

#include <algorithm>

#include "adapt/java_text.h"
#include "base/sets.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "java/model/method_pattern.h"

namespace classfinder::adapt {
namespace {

std::vector<std::string> signatures_of(const std::vector<const java::MemberMethod*>& methods) {
  std::vector<std::string> signatures;
  signatures.reserve(methods.size());
  for (const auto* method : methods) signatures.push_back(java::signature(*method->declared));
  return signatures;
}

std::string similar_name(const java::Members& members, std::string_view name) {
  std::vector<std::string> names;
  for (const auto& method : members.methods) {
    if (method.is_api()) names.push_back(method.declared->name);
  }
  const auto likely = closest(name, names);
  return likely.empty() ? "`cf_mpi map` lists the signatures" : "did you mean " + likely + "?";
}

}  // namespace

Pairing unmapped_pairing(const java::Members& query, const java::Members& candidate, const java::ClassPath& path) {
  Pairing pairing{query, candidate, path, {}};
  for (const auto& method : query.methods) {
    if (method.is_api()) pairing.links.push_back({.from = &method});
  }
  return pairing;
}

const java::MemberMethod& find_method(const java::Members& members, std::string_view signature) {
  const auto& owner = members.type().name;
  const auto typed = java::parse_method_pattern(signature);
  const java::MethodPattern any_overload{.name = typed.name};
  std::vector<const java::MemberMethod*> named;
  std::vector<const java::MemberMethod*> fitting;
  for (const auto& method : members.methods) {
    const auto& declared = *method.declared;
    if (!method.is_api() || !matches(any_overload, declared, members.type())) continue;
    if (java::signature(declared) == signature) return method;
    named.push_back(&method);
    if (matches(typed, declared, members.type())) fitting.push_back(&method);
  }
  if (fitting.size() == 1) return *fitting.front();
  if (fitting.size() > 1) {
    throw Error(fmt::format("'{}' fits several methods of {}; write one of: {}", signature, owner,
                            join(signatures_of(fitting), ", ")));
  }
  throw Error(
      fmt::format("{} has no public method '{}'; {}", owner, signature,
                  named.empty() ? similar_name(members, typed.name) : "it has " + join(signatures_of(named), ", ")));
}

std::vector<std::string> public_fields(const java::Members& members) {
  std::vector<std::string> names;
  for (const auto& field : members.fields) {
    if (is(*field.declared, java::kPublic)) names.push_back(field.declared->name);
  }
  sort_unique(names);
  return names;
}

std::string remark(const Link& link, std::string_view what) {
  return inert(fmt::format("{}: {}", java::short_signature(java::ref_of(*link.from->declared)), what));
}

Link& link_of(Pairing& pairing, const java::MemberMethod& from) {
  return *std::ranges::lower_bound(pairing.links, &from, {}, &Link::from);
}

}  // namespace classfinder::adapt
