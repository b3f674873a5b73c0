#include "rules/target_classes.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/sets.h"
#include "base/text/strings.h"
#include "search/signals/class_names.h"

namespace classfinder::rules {
namespace {

/// The index hashes a name as that of a method, so a class with this one method gives its keys.
java::Class class_with_method(std::string_view name) {
  return {.methods = {{.name = std::string(name), .modifiers = java::kPublic}}};
}

std::vector<index::ShortKey> word_keys(std::string_view name) {
  return index::member_words_of(class_with_method(name));
}

}  // namespace

TargetClasses::TargetClasses(const search::Searcher& searcher, const Settings& settings) : index_(searcher.index()) {
  for (std::string name : settings.to) {
    if (name.ends_with(".*")) name.resize(name.size() - 2);
    if (lower(name) != "jdk") packages_.push_back(name);
  }
  Settings wider = settings;
  const auto objects = index_.named(java::kObject);
  if (!objects.empty() && index_.traits(objects.front()).in_jdk != 0) wider.to.emplace_back("jdk");
  const auto allowed = searcher.allowed(wider);
  for (const auto row : index_.with_prefix("")) {
    if (allowed[row] == 0) continue;
    const auto traits = index_.traits(row);
    if (traits.visibility != java::Visibility::kVisible || search::is_internal(index_.package(row))) continue;
    const TargetClass type{row, index_.name(row), traits.using_packages, traits.in_jdk != 0,
                           word_keys(java::simple_name(index_.name(row)))};
    if (classes_.empty() || classes_.back().name != type.name) {
      classes_.push_back(type);
    } else if (index_.order(row) < index_.order(classes_.back().row)) {
      classes_.back() = type;
    }
  }
  std::ranges::sort(classes_, {}, &TargetClass::name);
}

const TargetClasses::TargetClass* TargetClasses::find(std::string_view name) const {
  const auto found = std::ranges::lower_bound(classes_, name, {}, &TargetClass::name);
  return found != classes_.end() && found->name == name ? &*found : nullptr;
}

std::vector<index::Row> TargetClasses::libraries(std::size_t most) const {
  struct LibraryUse {
    std::uint64_t uses = 0;
    index::Row row = 0;
  };
  std::map<std::uint32_t, LibraryUse> by_library;
  for (const auto& type : classes_) {
    if (type.in_jdk) continue;
    by_library.try_emplace(index_.library(type.row), LibraryUse{.row = type.row}).first->second.uses += type.uses + 1;
  }
  std::vector<LibraryUse> sorted;
  sorted.reserve(by_library.size());
  for (const auto& [library, use] : by_library) sorted.push_back(use);
  std::ranges::stable_sort(sorted, std::greater(), &LibraryUse::uses);
  std::vector<index::Row> rows;
  for (std::size_t i = 0; i < std::min(most, sorted.size()); ++i) rows.push_back(sorted[i].row);
  return rows;
}

float TargetClasses::share_of(std::span<const index::ShortKey> words, std::span<const index::ShortKey> among) const {
  float found = 0;
  for (const auto word : words) found += std::ranges::binary_search(among, word) ? index_.word_idf(word) : 0;
  if (found == 0) return 0;
  float all = 0;
  for (const auto word : words) all += index_.word_idf(word);
  return found / all;
}

std::vector<std::string> TargetClasses::related_to(const SubjectClass& owner, const SubjectMember& member,
                                                   std::span<const std::string> types, std::size_t most) const {
  const std::string_view owner_name = java::simple_name(owner.name());
  const std::string name =
      member.name.starts_with('<') ? std::string(owner_name) : member.name.substr(0, member.name.find('('));
  const auto words = word_keys(name);
  auto context = word_keys(owner_name);
  context.insert(context.end(), words.begin(), words.end());
  sort_unique(context);
  const auto name_key = index::summary_of(class_with_method(name), index_.statistics()).methods.front();

  std::vector<std::span<const index::Row>> users;
  for (const auto& type : types) {
    if (type != java::kObject && type != "java.lang.String") {
      users.insert(users.end(), {index_.accepting(type), index_.returning(type)});
    }
  }
  std::vector<std::pair<float, std::string_view>> scored;
  for (const auto& type : classes_) {
    const bool has_name = std::ranges::binary_search(index_.summary(type.row).methods, name_key);
    const float likeness = (has_name ? 0.6F : 0) + share_of(words, index_.member_words(type.row)) +
                           0.8F * share_of(type.name_words, context) * share_of(context, type.name_words) +
                           0.5F * share_of(type.name_words, context);
    if (likeness < 0.4F || type.name == owner.name()) continue;
    const auto shared =
        std::ranges::count_if(users, [&](auto rows) { return std::ranges::binary_search(rows, type.row); });
    const bool is_core = type.name.starts_with("java.") && !type.name.starts_with("java.awt.");
    const float nearness = !type.in_jdk ? 1.2F : is_core ? 0.4F : 0;
    scored.emplace_back(-(likeness + nearness + 0.12F * std::log1p(static_cast<float>(type.uses)) +
                          0.3F * static_cast<float>(std::min<std::ptrdiff_t>(shared, 2))),
                        type.name);
  }
  std::ranges::sort(scored);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(most, scored.size()); ++i) names.emplace_back(scored[i].second);
  return names;
}

}  // namespace classfinder::rules
