#include "rules/requests.h"

#include <algorithm>
#include <array>
#include <regex>

#include "base/sets.h"
#include "base/text/strings.h"
#include "java/types/types.h"
#include "rules/rule_messages.h"

namespace classfinder::rules {
namespace {

constexpr int kRankedClasses = 8;
constexpr std::size_t kRelatedByRanking = 2;
constexpr std::size_t kRelatedByWords = 5;
constexpr std::size_t kShortNote = 250;
constexpr std::size_t kMappedCalls = 3;

void add_once(std::vector<std::string>& names, std::string name) {
  if (!name.empty() && !contains(names, name)) names.push_back(std::move(name));
}

bool has_public_constructor(const java::Class& type) {
  return !java::is(type, java::kAbstract) && std::ranges::any_of(type.methods, [](const java::Method& method) {
    return method.is_constructor() && java::is(method, java::kPublic);
  });
}

/// `com.example.shop` for any package below it.
std::string library_package(std::string_view package) {
  const auto parts = split(package, '.');
  const std::vector<std::string> first(parts.begin(), parts.begin() + std::min<std::ptrdiff_t>(3, std::ssize(parts)));
  return join(first, ".");
}

const java::DeprecationNote& note_of(const SubjectMember& member, const java::MemberDetail& detail) {
  return member.method != nullptr ? member.method->declared->deprecation : detail.deprecation;
}

}  // namespace

bool is_part_of_language(std::string_view name) {
  constexpr std::array<std::string_view, 14> kNames{"Object",    "String",           "Class",  "Thread", "Throwable",
                                                    "Exception", "RuntimeException", "Error",  "Enum",   "Record",
                                                    "Iterable",  "Number",           "System", "Runtime"};
  return !java::unboxed(name).empty() || (name.starts_with("java.lang.") && contains(kNames, name.substr(10)));
}

RequestBuilder::RequestBuilder(const index::Index& index, const TargetClasses& target, const Settings& settings)
    : target_(target), settings_(settings), searcher_(index, {}, 1), bodies_(index) {
  settings_.top = kRankedClasses;
  settings_.methods.clear();
}

const std::vector<Candidate>& RequestBuilder::ranking_of(const search::ResolvedClass& type) {
  if (!rankings_.contains(type.type->name)) {
    Progress silent;
    const search::Query query{type};
    auto candidates = searcher_.search(std::span(&query, 1), settings_, silent).front().candidates;
    std::erase_if(candidates, [&](const Candidate& each) { return each.type.name == type.type->name; });
    rankings_[type.type->name] = std::move(candidates);
  }
  return rankings_[type.type->name];
}

jvm::Message RequestBuilder::type_request(const search::ResolvedClass& type) {
  const std::string_view own = java::simple_name(type.type->name);
  std::vector<std::string> names;
  // What only a factory makes is often a kind of one of its supertypes, as its name says.
  for (const auto& supertype : searcher_.members(type).supertypes) {
    if (!has_public_constructor(*type.type) && own.ends_with(java::simple_name(supertype)) &&
        target_.find(type.type->name) == nullptr && target_.find(supertype) != nullptr) {
      add_once(names, supertype);
    }
  }
  std::ranges::stable_sort(names, std::greater(),
                           [](const std::string& name) { return java::simple_name(name).size(); });
  bool trusted = false;
  for (const auto& candidate : ranking_of(type)) {
    if (names.empty()) {
      const auto* found = target_.find(candidate.type.name);
      const bool is_library = found != nullptr && !found->in_jdk;
      trusted =
          contains(type.type->deprecation.targets, candidate.type.name) ||
          (is_library && (java::simple_name(candidate.type.name) == own || 2 * candidate.mapped >= candidate.total));
    }
    add_once(names, candidate.type.name);
  }
  return {{"type", "type"}, {"class", type.type->name}, {"candidates", names}, {"fixed", false}, {"trusted", trusted}};
}

std::vector<java::Expr> RequestBuilder::mapped_calls(const SubjectClass& owner, const SubjectMember& member,
                                                     const std::string& successor) {
  const auto* found = target_.find(successor);
  if (member.method == nullptr || found == nullptr) return {};
  const auto [all, is_new] = alternatives_.try_emplace({owner.name(), successor});
  if (is_new) all->second = searcher_.alternatives(owner.resolved, searcher_.resolve(successor), settings_);
  std::vector<java::Expr> calls;
  for (const auto& [replacement, score, terms] : all->second) {
    if (replacement.to && score >= settings_.method_threshold && calls.size() < kMappedCalls &&
        java::refers_to(replacement.from, *member.method->declared)) {
      calls.push_back(*replacement.to);
    }
  }
  return calls;
}

/// The qualified name of a class that a note calls by any name, or "".
std::string RequestBuilder::class_called(std::string_view name, const SubjectClass& owner) const {
  if (name.starts_with(java::kUnresolved)) name.remove_prefix(1);
  const index::Index& index = searcher_.index();
  if (!index.named(name).empty()) return std::string(name);
  std::string beside = owner.resolved.type->package + "." + std::string(name);
  if (!index.named(beside).empty()) return beside;
  const TargetClasses::TargetClass* best = nullptr;
  for (const auto row : index.with_simple_name(name)) {
    const auto* found = target_.find(index.name(row));
    if (found != nullptr && (best == nullptr || found->uses > best->uses)) best = found;
  }
  return best == nullptr ? "" : std::string(best->name);
}

std::vector<std::string> RequestBuilder::hints_of(const SubjectClass& owner, const SubjectMember& member,
                                                  bool with_see) {
  std::vector<std::string> hints;
  if (!search::follows_hints(settings_)) return hints;
  const auto add = [&](const std::string& link) {
    const auto sign = link.find('#');
    const std::string type = sign == 0 ? "" : class_called(link.substr(0, sign), owner);
    if (sign == 0 || !type.empty()) {
      add_once(hints, sign == std::string::npos ? type : type + link.substr(sign, link.find('(') - sign));
    }
  };
  const java::MemberDetail& detail = bodies_.detail_of(owner, member);
  const java::DeprecationNote& note = note_of(member, detail);
  std::ranges::for_each(note.targets, add);
  // Many notes name a member in plain text: `Type.member`, or `member(...)`.
  static const std::regex mention(R"(\b([A-Z]\w*)[.#](\w+)|\b([a-z]\w*)\()");
  for (std::sregex_iterator at(note.text.begin(), note.text.end(), mention), end; at != end; ++at) {
    add((*at)[3].matched ? "#" + at->str(3) : at->str(1) + "#" + at->str(2));
  }
  if (with_see && member.is_deprecated() && hints.empty()) std::ranges::for_each(detail.see, add);
  for (const auto& link : owner.resolved.type->deprecation.targets) add(link.substr(0, link.find('#')));
  return hints;
}

jvm::Message RequestBuilder::member_request(const SubjectClass& owner, const SubjectMember& member,
                                            std::span<const TypeRule> types, const Rule* given) {
  jvm::Message request{{"type", "member"},
                       {"class", owner.name()},
                       {"member", member.name},
                       {"replace_type", owner.replace_type && !is_part_of_language(owner.name())},
                       {"keep_type", member.is_deprecated() ||
                                         (java::is(*owner.resolved.type, java::kDeprecated) && member.is_static())},
                       {"recommends", false},
                       {"own_packages", {library_package(owner.resolved.type->package)}}};
  for (const char* list : {"types", "candidates", "given", "hints", "related", "calls", "words"}) {
    request[list] = jvm::Message::array();
  }
  auto mapped_types = member.types();
  std::vector<std::string> related;
  for (const auto& type : types) {
    request["types"].push_back({{"from", type.from}, {"to", type.to}});
    std::ranges::replace(mapped_types, type.from, type.to);
    if (type.from == owner.name()) related.push_back(type.to);
  }
  if (given != nullptr) {
    request["given"] = message_of(*given)["choices"];
    return request;
  }

  const auto offer = [&](const std::vector<java::Expr>& expressions, FoundBy source) {
    for (const auto& each : expressions) {
      request["candidates"].push_back({{"expression", jvm::message_of(each)}, {"found_by", name_of(source)}});
    }
  };
  if (request["replace_type"] == true) {
    for (const auto& candidate : ranking_of(owner.resolved)) {
      if (related.size() < kRelatedByRanking) add_once(related, candidate.type.name);
    }
  }
  if (!related.empty()) offer(mapped_calls(owner, member, related.front()), FoundBy::kMap);
  const java::MemberDetail& detail = bodies_.detail_of(owner, member);
  if (search::follows_hints(settings_)) offer(bodies_.variants(owner, detail.inline_me), FoundBy::kDocumentation);
  offer(bodies_.variants(owner, detail.expression), FoundBy::kBody);

  for (auto& name : target_.related_to(owner, member, mapped_types, kRelatedByWords)) {
    add_once(related, std::move(name));
  }
  if (member.method != nullptr) {
    for (const auto& call : member.method->declared->body.calls) {
      request["calls"].push_back(call.name);
      if (call.receiver == java::Receiver::kType && target_.find(call.target) != nullptr &&
          !call.target.ends_with("Exception") && related.size() < 2 * kRelatedByWords) {
        add_once(related, call.target);
      }
    }
    for (const auto& parameter : member.method->declared->parameters) request["words"].push_back(parameter.name);
  }
  request["hints"] = hints_of(owner, member, /*with_see=*/true);
  // A long note names its replacement first, and other members in passing.
  const std::string& opening = note_of(member, detail).text;
  request["recommends"] =
      std::ranges::any_of(hints_of(owner, member, /*with_see=*/false), [&](const std::string& hint) {
        return hint.find('#') != std::string::npos &&
                       !hint.ends_with('#' + member.name.substr(0, member.name.find('(')))
                   ? opening.find(hint.substr(hint.find('#') + 1)) != std::string::npos
                   : opening.size() < kShortNote;
      });
  request["related"] = related;
  return request;
}

}  // namespace classfinder::rules
