#include "rules/rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <set>

#include "base/sets.h"
#include "base/text/display.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "rules/requests.h"
#include "rules/rule_messages.h"
#include "rules/worker_pool.h"

namespace classfinder::rules {
namespace {

constexpr std::size_t kTargetLibraries = 8;
/// From so many members on, the JVM's optimizing compiler repays its time.
constexpr std::size_t kMembersOfLongRun = 1500;

const jvm::Message* reply_of(const jvm::Message& replies, std::string_view type) {
  for (const auto& reply : replies) {
    if (reply.at("type").get_ref<const std::string&>() == type) return &reply;
  }
  return nullptr;
}

/// False for a class that only holds static members.
bool has_objects(const java::Members& members) {
  const java::Class& type = members.type();
  return type.kind != java::Kind::kClass || std::ranges::any_of(members.methods, [](const java::MemberMethod& each) {
           return each.is_api() && !each.declared->is_constructor() && !java::is(*each.declared, java::kStatic);
         });
}

/// One run: the types first, since the members' rules are written in them.
class RuleSearch {
 public:
  RuleSearch(const index::Index& index, const RulesRequest& request)
      : index_(index),
        request_(request),
        searcher_(index, {}, request.threads),
        classes_(resolve_subjects(searcher_, request.subjects)),
        target_(searcher_, request.settings),
        pool_(index, request, target_, count_members() >= kMembersOfLongRun) {
    for (int i = 0; i < request.threads; ++i) builders_.emplace_back(index, target_, request.settings);
    take_given_rules();
    for (auto& type : classes_) {
      const TypeRule* own = given_type(type.name());
      type.replace_type = type.replace_type && (own == nullptr || !own->to.empty());
    }
    collect_leaving_types();
    for (const auto row : target_.libraries(kTargetLibraries)) add_optional_code(std::string(index.name(row)));
    for (const auto& type : request.given.types) add_optional_code(type.to);
    for (const auto& type : classes_) pool_.add_code(type.resolved, type.typed);
  }

  RuleSet run(const cluster::World& world, Progress& progress) {
    load_classes(world, progress);
    choose_types(world, progress);
    find_member_rules(world, progress);
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::size_t count_members() const {
    std::size_t count = 0;
    for (const auto& type : classes_) count += type.listed.size();
    return count;
  }

  /// A library of the target whose code is gone or does not compile only gives no rules.
  void add_optional_code(const std::string& name) {
    if (const auto failure = cluster::attempt([&] { pool_.add_code(searcher_.resolve(name), name); })) {
      found_.notes.push_back(failure->message);
    }
  }

  /// Each of the user's rules goes under the exact name of its member. A later file overrides an earlier one.
  void take_given_rules() {
    std::size_t others = 0;
    for (const auto& rule : request_.given.rules) {
      const auto type = std::ranges::find(classes_, rule.owner, &SubjectClass::name);
      const auto failure = cluster::attempt([&] {
        if (type == classes_.end()) {
          if (index_.named(rule.owner).empty()) {
            found_.notes.push_back(fmt::format("{}: the index has no class {}.", rule.place, rule.owner));
          }
          ++others;
          return;
        }
        const auto members = members_named(type->members, rule.member);
        if (members.size() > 1) {
          throw Error(fmt::format("{} has several members {}. Give one's signature, such as {}.", rule.owner,
                                  rule.member, members.front().name));
        }
        given_[{rule.owner, members.front().name}] = &rule;
      });
      if (failure) throw Error(rule.place + ": " + failure->message);
    }
    if (others > 0 && request_.subjects.front().scope == Subject::Scope::kTyped) {
      found_.notes.push_back(fmt::format("Left out {} of yours for other classes.", counted(others, "rule")));
    }
  }

  /// The subjects, and the classes in their signatures that the target lacks.
  void collect_leaving_types() {
    for (const auto& type : classes_) {
      if (!type.replace_type || is_part_of_language(type.name())) continue;
      if (has_objects(type.members) || type.listed.empty()) leaving_.emplace(type.name(), type.resolved);
    }
    for (const auto& type : classes_) {
      for (const auto& member : type.replace_type ? type.listed : std::vector<SubjectMember>()) {
        for (const auto& name : member.types()) {
          const auto rows = index_.named(name);
          if (!rows.empty() && index_.traits(rows.front()).in_jdk == 0 && target_.find(name) == nullptr &&
              !leaving_.contains(name)) {
            leaving_.emplace(name, searcher_.resolve(name));
          }
        }
      }
    }
  }

  /// Brings in the libraries that the subjects need, before any answer can depend on their absence.
  void load_classes(const cluster::World& world, Progress& progress) {
    std::vector<WorkerTask> tasks;
    for (const auto& type : classes_) {
      tasks.push_back({"load " + type.name(), [&type](int) {
                         return jvm::Message{{"type", "load"}, {"class", type.name()}};
                       }});
    }
    static_cast<void>(pool_.run("Loading classes", tasks, world, progress));
  }

  [[nodiscard]] const TypeRule* given_type(const std::string& name) const {
    const auto& types = request_.given.types;
    const auto found =
        std::find_if(types.rbegin(), types.rend(), [&](const TypeRule& each) { return each.from == name; });
    return found == types.rend() ? nullptr : &*found;
  }

  void choose_types(const cluster::World& world, Progress& progress) {
    std::vector<WorkerTask> tasks;
    std::vector<const TypeRule*> given;
    for (const auto& entry : leaving_) {
      const TypeRule* own = given_type(entry.first);
      if (own != nullptr && own->to.empty()) continue;
      given.push_back(own);
      const auto ask = [this, own, &entry](int thread) {
        if (own == nullptr) return builders_[static_cast<std::size_t>(thread)].type_request(entry.second);
        return jvm::Message{{"type", "type"}, {"class", own->from}, {"candidates", {own->to}}, {"fixed", true}};
      };
      tasks.push_back({fmt::format("type {} {}", entry.first, own == nullptr ? "" : own->to), ask});
    }
    const auto replies = pool_.run("Choosing types", tasks, world, progress);
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (const auto* reply = reply_of(replies[i], "type")) {
        found_.types.push_back(type_rule_in(*reply));
      } else if (const auto* skipped = reply_of(replies[i], "skipped"); skipped != nullptr && given[i] != nullptr) {
        throw Error(fmt::format("{}: {} cannot become {}: {}. Give a qualified name, and its jar with --classpath.",
                                given[i]->place, given[i]->from, given[i]->to,
                                skipped->at("cause").get<std::string>()));
      }
    }
  }

  [[nodiscard]] std::vector<TypeRule> types_for(const SubjectClass& owner, const SubjectMember& member) const {
    auto names = member.types();
    names.push_back(owner.name());
    std::vector<TypeRule> types;
    for (const auto& type : found_.types) {
      if (owner.replace_type && contains(names, type.from)) types.push_back({type.from, type.to});
    }
    return types;
  }

  /// Why the worker need not be asked, or "".
  [[nodiscard]] std::string reason_to_leave(const SubjectClass& owner, const SubjectMember& member,
                                            const Rule* given) const {
    if (given != nullptr) return given->choices.empty() ? given->reason : "";
    if (member.is_deprecated() || (owner.replace_type && !is_part_of_language(owner.name()))) return "";
    return "it is not deprecated, and its class stays";
  }

  void find_member_rules(const cluster::World& world, Progress& progress) {
    std::vector<WorkerTask> tasks;
    std::vector<std::size_t> asked;
    for (const auto& type : classes_) {
      for (const auto& member : type.listed) {
        const auto own = given_.find({type.name(), member.name});
        const Rule* given = own == given_.end() ? nullptr : own->second;
        found_.rules.push_back(
            {type.name(), member.name, {}, reason_to_leave(type, member, given), given == nullptr ? "" : given->place});
        if (!found_.rules.back().reason.empty()) continue;
        const auto types = types_for(type, member);
        std::string key = fmt::format("member {}#{} {}", type.name(), member.name, type.replace_type);
        for (const auto& each : types) key += fmt::format(" {}={}", each.from, each.to);
        if (given != nullptr) key += jvm::line_of(message_of(*given));
        asked.push_back(found_.rules.size() - 1);
        tasks.push_back({key, [this, &type, &member, types, given](int thread) {
                           return builders_[static_cast<std::size_t>(thread)].member_request(type, member, types,
                                                                                             given);
                         }});
      }
    }
    const auto replies = pool_.run("Finding rules", tasks, world, progress);
    std::vector<std::string> errors;
    for (std::size_t i = 0; i < tasks.size(); ++i) take_reply(replies[i], found_.rules[asked[i]], errors);
    if (!errors.empty()) throw Error(join(errors, "\n"));
  }

  static void take_reply(const jvm::Message& replies, Rule& rule, std::vector<std::string>& errors) {
    if (const auto* found = reply_of(replies, "rule")) {
      Rule sent = rule_in(*found);
      rule.choices = std::move(sent.choices);
      rule.reason = std::move(sent.reason);
    } else if (const auto* invalid = reply_of(replies, "invalid")) {
      const int choice = invalid->at("choice");
      errors.push_back(fmt::format("{}: {} for {}#{} does not compile: {}", rule.place,
                                   choice == 0 ? "the expression" : fmt::format("alternative {}", choice), rule.owner,
                                   rule.member, invalid->at("cause").get<std::string>()));
    } else if (const auto* skipped = reply_of(replies, "skipped")) {
      rule.reason = skipped->at("cause");
    }
  }

  const index::Index& index_;
  const RulesRequest& request_;
  search::Searcher searcher_;
  std::vector<SubjectClass> classes_;
  TargetClasses target_;
  WorkerPool pool_;
  std::deque<RequestBuilder> builders_;  ///< One for each thread.
  std::map<std::pair<std::string, std::string>, const Rule*> given_;
  std::map<std::string, search::ResolvedClass> leaving_;
  RuleSet found_;
};

}  // namespace

std::vector<Subject> subjects_named(std::span<const std::string> names) {
  std::vector<Subject> subjects;
  for (const auto& name : names) {
    const auto sign = name.find('#');
    subjects.push_back({name.substr(0, sign)});
    if (sign != std::string::npos) subjects.back().members.push_back(name.substr(sign + 1));
  }
  return subjects;
}

RuleSet find_rules(const index::Index& index, const RulesRequest& request, const cluster::World& world,
                   Progress& progress) {
  if (request.subjects.empty()) return {};
  std::optional<RuleSearch> search;
  world.run_or_fail_together([&] {
    if (request.settings.to.empty()) throw UsageError("rules needs a target: --to jdk, or --to and a package.");
    if (request.memory < 16) throw UsageError("--memory must be at least 16 MiB.");
    search::validate(request.settings);
    jvm::Worker::require();
    search.emplace(index, request);
  });
  return search.value().run(world, progress);
}

}  // namespace classfinder::rules
