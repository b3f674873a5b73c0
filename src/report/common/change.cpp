#include "report/common/change.h"

#include <fmt/format.h>

#include <algorithm>

#include "java/model/method_pattern.h"
#include "report/common/text.h"

namespace classfinder::report {
namespace {

bool keeps_arguments(const MethodMatch& method, const java::MethodRef& from) {
  if (method.arguments.size() != from.parameters.size()) return false;
  int next = 0;
  return std::all_of(method.arguments.begin(), method.arguments.end(), [&](int taken) { return taken == next++; });
}

java::MethodRef method_named(const std::string& signature) {
  return parse_signature(signature).value_or(java::MethodRef{signature});
}

}  // namespace

bool moves_arguments(const MethodMatch& method) { return !keeps_arguments(method, method_named(method.from)); }

CallChange change_of(const MethodMatch& method, std::string_view query, std::string_view candidate) {
  if (method.to.empty()) return CallChange::kMissing;
  const java::MethodRef from = method_named(method.from);
  const java::MethodRef to = method_named(method.to);
  if (from.name != to.name) return CallChange::kRenamed;
  if (!keeps_arguments(method, from)) return CallChange::kReordered;
  const auto same = [&](std::string_view before, std::string_view after) {
    if (before == after) return true;
    const auto element = before.substr(0, before.find('['));
    return element == query && after == std::string(candidate).append(before.substr(element.size()));
  };
  return std::ranges::equal(from.parameters, to.parameters, same) ? CallChange::kNone : CallChange::kRetyped;
}

bool is_constructor(const MethodMatch& method) { return method_named(method.from).is_constructor(); }

std::string replacement_text(const MethodMatch& method) {
  java::MethodRef to = method_named(method.to);
  if (moves_arguments(method) && to.parameters.size() == method.arguments.size()) {
    for (std::size_t i = 0; i < to.parameters.size(); ++i) {
      const int taken = method.arguments[i];
      to.parameters[i] += taken < 0 ? " ?" : fmt::format(" #{}", taken + 1);
    }
  }
  return method.to.empty() ? "" : java::short_signature(to);
}

}  // namespace classfinder::report
