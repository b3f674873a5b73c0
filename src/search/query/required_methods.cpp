#include "search/query/required_methods.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "java/model/method_pattern.h"

namespace classfinder::search {
namespace {

/// A rename is a guess, and it costs the maintainer an edit of every call.
constexpr float kRenamedCredit = 0.5F;
/// Among a few named methods, what matters is that each has a replacement at all.
constexpr float kRenamedCreditIfNamed = 0.95F;

[[noreturn]] void refuse_method(const match::AnalyzedClass& query, const std::string& typed) {
  std::vector<std::string> names;
  for (const auto id : query.api()) names.push_back(query.declared(id).name);
  const auto name = java::parse_method_pattern(typed).name;
  std::vector<std::string> near;
  // Where the name is right, the parameters were wrong.
  for (const auto id : query.api(name)) near.push_back(java::signature(query.declared(id)));
  if (auto other = closest(name, names); near.empty() && !other.empty()) near.push_back(std::move(other));
  throw Error(fmt::format(
      "{} has no public method {}. {}", query.type().name, typed,
      near.empty() ? "Leave out --methods to see those that it has." : "Did you mean " + join(near, " or ") + "?"));
}

std::vector<bool> required_members(const match::AnalyzedClass& query, std::span<const java::MethodRef> named) {
  std::vector<bool> wanted(query.api().size(), named.empty());
  for (std::size_t i = 0; i < wanted.size() && !named.empty(); ++i) {
    const auto& method = query.declared(query.api()[i]);
    wanted[i] = std::ranges::any_of(named, [&](const java::MethodRef& ref) { return refers_to(ref, method); });
  }
  // Methods are no use without an object, so all constructors stay unless some are named.
  const auto constructors = query.api(java::kConstructor);
  const auto first = wanted.begin() + (constructors.data() - query.api().data());
  const auto last = first + std::ssize(constructors);
  if (std::find(first, last, true) == last) std::fill(first, last, true);
  return wanted;
}

}  // namespace

std::vector<java::MethodRef> named_methods(const match::AnalyzedClass& query, const Settings& settings) {
  std::vector<java::MethodRef> named;
  for (const auto& typed : settings.methods) {
    const auto pattern = java::parse_method_pattern(typed);
    const auto before = named.size();
    for (const auto id : query.api()) {
      if (matches(pattern, query.declared(id), query.type())) named.push_back(java::ref_of(query.declared(id)));
    }
    if (named.size() == before) refuse_method(query, typed);
  }
  return named;
}

RequiredMethods::RequiredMethods(const match::AnalyzedClass& query, const embed::Statistics& statistics,
                                 std::span<const java::MethodRef> named)
    : narrowed_(!named.empty()),
      names_constructors_(std::ranges::any_of(named, &java::MethodRef::is_constructor)),
      renamed_credit_(narrowed_ ? kRenamedCreditIfNamed : kRenamedCredit),
      own_fields_(query.type().fields.size()),
      required_(required_members(query, named)) {
  float own = 0;
  float inherited = 0;
  const auto is_own = [&](std::size_t index) {
    return query.members().methods[query.api()[index]].owner == &query.type();
  };
  for (std::size_t index = 0; index < required_.size(); ++index) {
    const auto& method = query.declared(query.api()[index]);
    if (!required_[index] || method.is_constructor()) continue;
    const auto key = embed::method_key(method.name);
    // Twenty overloads of one name are not twenty things that the class does.
    const auto overloads = static_cast<float>(query.api(method.name).size());
    const float weight = statistics.idf(key) / std::sqrt(overloads);
    methods_.push_back({index, static_cast<index::ShortKey>(key), weight});
    (is_own(index) ? own : inherited) += weight;
  }
  // A class is used for what it adds, and every sibling inherits the rest as well. So the rest counts at most as much.
  const float discount = own > 0 && inherited > own && !narrowed_ ? own / inherited : 1;
  for (auto& method : methods_) method.share *= (is_own(method.index) ? 1 : discount) / (own + discount * inherited);
}

Coverage RequiredMethods::coverage(const match::ClassMap& map) const {
  Coverage covered;
  for (const auto& method : methods_) {
    const auto& choice = map.methods[method.index];
    if (!choice.mapped) continue;
    ++covered.mapped;
    covered.scores += choice.best->score;
    covered.share += method.share * (choice.best->same_name ? 1 : renamed_credit_);
  }
  for (const auto& field : map.fields) {
    // The type alone earns half of a field's score.
    if (field.from < own_fields_) covered.state += std::clamp(2 * static_cast<float>(field.score) - 1, 0.0F, 1.0F);
  }
  if (own_fields_ > 0) covered.state /= static_cast<float>(own_fields_);
  return covered;
}

// It adds in the order that `coverage` does, so it is a bound after rounding too.
Coverage RequiredMethods::bound(std::span<const index::ShortKey> names) const {
  Coverage bound{.mapped = total(), .state = own_fields_ > 0 ? 1.0F : 0.0F};
  for (const auto& method : methods_) {
    bound.share += method.share * (std::binary_search(names.begin(), names.end(), method.name) ? 1 : renamed_credit_);
  }
  return bound;
}

Coverage RequiredMethods::estimate(std::span<const index::ShortKey> names) const {
  Coverage estimate;
  for (const auto& method : methods_) {
    if (!std::ranges::binary_search(names, method.name)) continue;
    ++estimate.mapped;
    estimate.share += method.share;
  }
  return estimate;
}

}  // namespace classfinder::search
