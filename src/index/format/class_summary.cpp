#include "index/format/class_summary.h"

#include <algorithm>
#include <cmath>

#include "base/hash.h"
#include "base/sets.h"
#include "embed/words.h"

namespace classfinder::index {
namespace {

/// Shading changes packages and compilers change the order of members, so neither counts.
std::uint64_t fingerprint_of(const java::Class& type) {
  const auto with_type = [](std::uint64_t seed, const java::Type& of) {
    return hash(java::simple_name(of.erased), seed);
  };
  std::uint64_t sum = with_type(hash(java::local_name(type.name, type.package)), type.superclass);
  for (const auto& field : type.fields) sum += with_type(hash(field.name), field.type);
  for (const auto& method : type.methods) {
    auto member = with_type(hash(method.name, 1), method.result);
    for (const auto& parameter : method.parameters) member = with_type(member, parameter.type);
    sum += member;
  }
  return sum;
}

bool is_creatable(const java::Class& type) {
  const auto gives_own_type = [&](const auto& member, const java::Type& of) {
    return is(member, java::kPublic) && is(member, java::kStatic) &&
           java::simple_name(of.erased) == java::simple_name(type.name);
  };
  const auto creates = [&](const java::Method& method) {
    if (method.is_constructor()) return is(method, java::kPublic) && !is(type, java::kAbstract);
    // A static method that returns one of the class's own nested types starts a builder.
    return gives_own_type(method, method.result) || (is(method, java::kPublic) && is(method, java::kStatic) &&
                                                     method.result.erased.starts_with(type.name + '.'));
  };
  return std::any_of(type.methods.begin(), type.methods.end(), creates) ||
         std::any_of(type.fields.begin(), type.fields.end(),
                     [&](const java::Field& field) { return gives_own_type(field, field.type); });
}

}  // namespace

ClassSummary summary_of(const java::Class& type, const embed::Statistics& statistics) {
  return summary_of(type, embed::class_words(type), statistics);
}

ClassSummary summary_of(const java::Class& type, std::span<const std::string> words,
                        const embed::Statistics& statistics) {
  ClassSummary summary;
  float squares = 0;
  for (const auto& word : words) {
    const embed::Key key = embed::word_key(word);
    const float idf = statistics.idf(key);
    squares += idf * idf;
    summary.words.push_back(static_cast<ShortKey>(key));
  }
  for (const auto& method : type.methods) {
    if (is(method, java::kPublic) && !method.is_constructor()) {
      summary.methods.push_back(static_cast<ShortKey>(embed::method_key(method.name)));
    }
  }
  sort_unique(summary.words);
  sort_unique(summary.methods);
  summary.header = {.fingerprint = fingerprint_of(type),
                    .word_norm = std::sqrt(squares),
                    .modifiers = type.modifiers,
                    .kind = type.kind,
                    .creatable = static_cast<std::uint8_t>(is_creatable(type))};
  return summary;
}

}  // namespace classfinder::index
