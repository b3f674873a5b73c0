#include "index/format/class_traits.h"

#include <algorithm>
#include <charconv>
#include <type_traits>
#include <utility>

#include "base/hash.h"
#include "base/sets.h"
#include "embed/words.h"

namespace classfinder::index {
namespace {

static_assert(std::has_unique_object_representations_v<ClassTraits> && sizeof(ClassTraits) == 32);

char descriptor_letter(const java::Type& type) {
  constexpr std::pair<std::string_view, char> kPrimitives[] = {{"void", 'V'}, {"boolean", 'Z'}, {"byte", 'B'},
                                                               {"char", 'C'}, {"short", 'S'},   {"int", 'I'},
                                                               {"long", 'J'}, {"float", 'F'},   {"double", 'D'}};
  for (const auto& [name, letter] : kPrimitives) {
    if (type.erased == name) return letter;
  }
  if (type.erased.ends_with(']')) return '[';
  return !type.generic.empty() && !type.generic.ends_with('>') ? 'T' : 'L';
}

/// An interface may declare these again, as `Comparator` does, and stay functional.
bool is_method_of_object(const java::Method& method) {
  if (method.parameters.empty()) return method.name == "hashCode" || method.name == "toString";
  return method.name == "equals" && method.parameters.size() == 1 && method.parameters[0].type.erased == java::kObject;
}

bool may_hide_abstract_methods(const java::Members& members, std::string_view supertype) {
  const auto is_it = [&](const auto& known) { return known->name == supertype; };
  // An interface that extends one of the JDK's functions and declares one method declares that function's.
  return std::ranges::none_of(members.hierarchy, is_it) && supertype != "java.io.Serializable" &&
         supertype != "java.lang.Cloneable" && !supertype.starts_with("java.util.function.");
}

}  // namespace

FunctionShape function_shape(const java::Members& members) {
  if (members.type().kind != java::Kind::kInterface || is(members.type(), java::kSealed)) return {};
  const auto is_unknown = [&](const std::string& name) { return may_hide_abstract_methods(members, name); };
  if (std::ranges::any_of(members.supertypes, is_unknown)) return {};
  const java::MemberMethod* only = nullptr;
  for (const auto& method : members.methods) {
    if (method.overridden || !is(*method.declared, java::kAbstract) || is_method_of_object(*method.declared)) continue;
    if (std::exchange(only, &method) != nullptr) return {};
  }
  if (only == nullptr) return {};
  FunctionShape shape{.result = descriptor_letter(only->result),
                      .arity = static_cast<std::uint8_t>(std::min<std::size_t>(only->parameters.size(), UINT8_MAX)),
                      .throws = static_cast<std::uint8_t>(!only->declared->exceptions.empty())};
  for (std::size_t i = 0; i < std::min(only->parameters.size(), shape.parameters.size()); ++i) {
    shape.parameters[i] = descriptor_letter(only->parameters[i]);
  }
  return shape;
}

SinceVersion parse_since(std::string_view text) {
  SinceVersion version{};
  text.remove_prefix(std::min(text.find_first_of("0123456789"), text.size()));
  for (auto& number : version) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error == std::errc::result_out_of_range) number = UINT16_MAX;
    text.remove_prefix(end - text.data());
    if (!text.starts_with('.')) break;
    text.remove_prefix(1);
  }
  return version;
}

std::vector<ShortKey> doc_words_of(std::string_view text) {
  std::vector<ShortKey> keys;
  for (auto& word : embed::words_of(text)) {
    if (word.size() > 3 && word.ends_with('s') && !word.ends_with("ss")) word.pop_back();
    keys.push_back(static_cast<ShortKey>(embed::word_key(word)));
  }
  sort_unique(keys);
  return keys;
}

std::vector<ShortKey> member_words_of(const java::Class& type) {
  embed::DistinctWords words;
  for (const auto& field : type.fields) {
    if (is(field, java::kPublic)) words.add(field.name);
  }
  for (const auto& method : type.methods) {
    if (is(method, java::kPublic)) words.add(method.name);
  }
  std::vector<ShortKey> keys;
  for (const auto& word : words.take()) keys.push_back(static_cast<ShortKey>(embed::word_key(word)));
  sort_unique(keys);
  return keys;
}

std::uint64_t result_type_key(std::string_view type) { return hash(type, 1); }
std::uint64_t parameter_type_key(std::string_view type) { return hash(type, 2); }

std::vector<std::uint64_t> type_keys_of(const java::Class& type) {
  std::vector<std::uint64_t> keys;
  for (const auto& field : type.fields) {
    if (is(field, java::kPublic)) keys.push_back(result_type_key(field.type.erased));
  }
  for (const auto& method : type.methods) {
    if (!is(method, java::kPublic) || (method.is_constructor() && is(type, java::kAbstract))) continue;
    const auto& result = method.is_constructor() ? type.name : method.result.erased;
    if (result != "void") keys.push_back(result_type_key(result));
    for (const auto& parameter : method.parameters) keys.push_back(parameter_type_key(parameter.type.erased));
  }
  sort_unique(keys);
  return keys;
}

}  // namespace classfinder::index
