#include "migrate/adapt/pairing.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "classfinder/error.h"

namespace classfinder::migrate::adapter {
namespace {

/// Without spaces and type arguments, with `[]` for varargs and dots for nesting.
std::string plain_parameters(std::string_view list) {
  std::string plain;
  int depth = 0;
  for (std::size_t at = 0; at < list.size(); ++at) {
    const char c = list[at];
    depth += c == '<' ? 1 : 0;
    if (list.substr(at).starts_with("...")) {
      plain += "[]";
      at += 2;
    } else if (depth == 0 && c != ' ' && c != '\t' && c != '(' && c != ')') {
      plain += c == '$' ? '.' : c;
    }
    depth -= c == '>' ? 1 : 0;
  }
  return plain;
}

bool has_parameters(const java::Method& method, const std::vector<std::string_view>& written) {
  return std::ranges::equal(method.parameters, written, [](const java::Parameter& parameter, std::string_view type) {
    return ("." + plain_parameters(parameter.type.erased)).ends_with("." + std::string(type)) ||
           parameter.type.generic == type;
  });
}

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
  const auto open = signature.find('(');
  auto name = trim(signature.substr(0, open));
  const auto list = plain_parameters(signature.substr(std::min(open, signature.size())));
  const bool constructs = name == "new" || name == java::simple_name(owner);
  std::vector<const java::MemberMethod*> named;
  std::vector<const java::MemberMethod*> fitting;
  for (const auto& method : members.methods) {
    const auto& declared = *method.declared;
    if (!method.is_api() || (declared.name != name && !(constructs && declared.is_constructor()))) continue;
    if (java::signature(declared) == signature) return method;
    named.push_back(&method);
    if (open == std::string_view::npos || has_parameters(declared, split(list, ','))) fitting.push_back(&method);
  }
  if (fitting.size() == 1) return *fitting.front();
  if (fitting.size() > 1) {
    throw Error(fmt::format("'{}' fits several methods of {}; write one of: {}", signature, owner,
                            join(signatures_of(fitting), ", ")));
  }
  throw Error(fmt::format("{} has no public method '{}'; {}", owner, signature,
                          named.empty() ? similar_name(members, name) : "it has " + join(signatures_of(named), ", ")));
}

Link& link_of(Pairing& pairing, const java::MemberMethod& from) {
  return *std::ranges::lower_bound(pairing.links, &from, {}, &Link::from);
}

}  // namespace classfinder::migrate::adapter
