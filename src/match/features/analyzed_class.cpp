#include "match/features/analyzed_class.h"

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <utility>

#include "base/hash.h"
#include "java/types/types.h"

namespace classfinder::match {
namespace {

/// Finds members by name, in the order of the hierarchy.
class MemberNameTable {
 public:
  template <class Member>
  explicit MemberNameTable(const std::vector<Member>& members) {
    entries_.reserve(members.size());
    for (const auto& member : members) entries_.emplace_back(hash(member.declared->name), entries_.size());
    std::sort(entries_.begin(), entries_.end());
  }

  template <class Visit>
  void for_each(std::string_view name, Visit visit) const {
    const Entry first{hash(name), 0};
    auto entry = std::lower_bound(entries_.begin(), entries_.end(), first);
    for (; entry != entries_.end() && entry->first == first.first; ++entry) visit(entry->second);
  }

 private:
  using Entry = std::pair<std::uint64_t, std::uint32_t>;
  std::vector<Entry> entries_;
};

bool accepts(const java::Method& method, std::size_t arguments) {
  const auto count = method.parameters.size();
  return count == arguments || (is(method, java::kVarargs) && arguments + 1 >= count);
}

/// The methods that a call within the class may reach.
void add_callees(const java::Members& members, const MemberNameTable& table, MethodId caller, const java::Call& call,
                 std::vector<MethodId>& callees) {
  const java::Class* from = members.methods[caller].owner;
  const java::Class* nearest_parent = nullptr;
  table.for_each(call.name, [&](MethodId id) {
    const auto& callee = members.methods[id];
    if (id == caller || !accepts(*callee.declared, call.arity)) return;
    if (call.receiver == java::Receiver::kSuper) {
      if (id < caller || callee.owner == from) return;
      if (nearest_parent == nullptr) nearest_parent = callee.owner;
      if (callee.owner == nearest_parent) callees.push_back(id);
    } else if (is(*callee.declared, java::kPrivate) ? callee.owner == from : !callee.overridden) {
      callees.push_back(id);
    }
  });
}

/// A name means the field of the method's own class if it has one, or else the nearest.
std::vector<FieldId> fields_named(const java::Members& members, const MemberNameTable& table, const java::Class* from,
                                  std::span<const std::string> names) {
  std::vector<FieldId> fields;
  for (const auto& name : names) {
    const auto before = fields.size();
    table.for_each(name, [&](FieldId id) {
      if (fields.size() == before) fields.push_back(id);
      if (members.fields[id].owner == from) fields.back() = id;
    });
  }
  return fields;
}

/// Extends `reached` breadth first along `next(id)`, to `depth` steps. `seen` is all false before and after.
template <class Next>
void expand_breadth_first(std::vector<MethodId>& reached, std::vector<bool>& seen, int depth, Next next) {
  for (const auto id : reached) seen[id] = true;
  for (std::size_t done = 0; depth > 0 && done < reached.size(); --depth) {
    for (const auto level_end = reached.size(); done < level_end; ++done) {
      for (const MethodId id : next(reached[done])) {
        if (!seen[id]) reached.push_back(id);
        seen[id] = true;
      }
    }
  }
  for (const auto id : reached) seen[id] = false;
}

}  // namespace

AnalyzedClass::AnalyzedClass(java::Members members)
    : members_(std::move(members)), methods_(members_.methods.size()), fields_(members_.fields.size()) {
  for (MethodId id = 0; id < methods_.size(); ++id) {
    if (members_.methods[id].is_api()) api_.push_back(id);
  }
  // Source and class files list members in different orders, and ties must fall the same way for both.
  std::stable_sort(api_.begin(), api_.end(), [&](MethodId a, MethodId b) {
    if (const int order = declared(a).name.compare(declared(b).name); order != 0) return order < 0;
    const auto& one = declared(a).parameters;
    const auto& other = declared(b).parameters;
    return std::lexicographical_compare(one.begin(), one.end(), other.begin(), other.end(),
                                        [](const auto& x, const auto& y) { return x.type.erased < y.type.erased; });
  });
  resolve_bodies();
  intern_types();
  group_synonyms();
  find_users_of_fields();
}

std::span<const MethodId> AnalyzedClass::api(std::string_view name) const {
  const auto first =
      std::partition_point(api_.begin(), api_.end(), [&](MethodId id) { return declared(id).name < name; });
  return {first, std::find_if(first, api_.end(), [&](MethodId id) { return declared(id).name != name; })};
}

std::vector<MethodId> AnalyzedClass::inlined(MethodId id, int depth) const {
  std::vector<MethodId> reached{id};
  if (methods_[id].callees.empty()) return reached;
  std::vector<bool> seen(methods_.size());
  expand_breadth_first(
      reached, seen, depth, [&](MethodId caller) -> const auto& { return methods_[caller].callees; });
  return reached;
}

void AnalyzedClass::resolve_bodies() {
  const MemberNameTable method_table(members_.methods);
  const MemberNameTable field_table(members_.fields);
  for (MethodId id = 0; id < methods_.size(); ++id) {
    const auto& body = declared(id).body;
    for (const auto& call : body.calls) {
      if (call.receiver == java::Receiver::kSelf || call.receiver == java::Receiver::kSuper) {
        add_callees(members_, method_table, id, call, methods_[id].callees);
      }
    }
    methods_[id].reads = fields_named(members_, field_table, members_.methods[id].owner, body.reads);
    methods_[id].writes = fields_named(members_, field_table, members_.methods[id].owner, body.writes);
  }
}

void AnalyzedClass::intern_types() {
  std::unordered_map<std::uint64_t, TypeId> ids;
  const auto intern = [&](const java::Type& type) {
    const auto [entry, added] = ids.try_emplace(hash(type.erased, is_variable(type) ? 1 : 0), types_.size());
    if (added) types_.push_back(&type);
    return entry->second;
  };
  for (const auto id : api_) {
    for (const auto& type : members_.methods[id].parameters) methods_[id].parameters.push_back(intern(type));
    methods_[id].result = intern(members_.methods[id].result);
  }
  for (FieldId id = 0; id < fields_.size(); ++id) fields_[id].type = intern(members_.fields[id].type);
}

void AnalyzedClass::group_synonyms() {
  constexpr int kLongestChain = 8;  // Calls can form a cycle.
  std::unordered_map<FieldId, MethodId> getters;
  for (const auto id : api_) {
    MethodId last = id;
    for (int step = 0; step < kLongestChain && forwards_exactly(declared(last)); ++step) {
      // In `helper().run()`, the call within the class is not the one that takes the arguments.
      if (methods_[last].callees.size() != 1 || declared(last).body.calls.size() != 1) break;
      last = methods_[last].callees.front();
    }
    if (declared(last).body.pattern == java::BodyPattern::kGetter && declared(last).parameters.empty() &&
        methods_[last].reads.size() == 1) {
      last = getters.try_emplace(methods_[last].reads.front(), last).first->second;
    }
    methods_[id].synonym_group = last;
  }
}

void AnalyzedClass::find_users_of_fields() {
  std::vector<std::vector<MethodId>> callers(methods_.size());
  for (MethodId id = 0; id < methods_.size(); ++id) {
    if (declared(id).is_constructor()) continue;
    for (const auto callee : methods_[id].callees) callers[callee].push_back(id);
    for (const auto field : methods_[id].reads) fields_[field].readers.push_back(id);
    for (const auto field : methods_[id].writes) fields_[field].writers.push_back(id);
  }
  std::vector<bool> seen(methods_.size());
  for (auto& field : fields_) {
    for (auto* users : {&field.readers, &field.writers}) {
      expand_breadth_first(
          *users, seen, std::numeric_limits<int>::max(), [&](MethodId id) -> const auto& { return callers[id]; });
    }
  }
}

}  // namespace classfinder::match
