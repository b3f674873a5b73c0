#include "report/change.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/text/strings.h"
#include "report/text.h"

namespace classfinder::report {
namespace {

std::string_view method_name(std::string_view signature) { return signature.substr(0, signature.find('(')); }

std::vector<std::string_view> parameter_types(std::string_view signature) {
  const auto list = signature.substr(std::min(signature.size(), method_name(signature).size() + 1));
  return split(list.substr(0, list.find(')')), ',');
}

bool keeps_arguments(const MethodMatch& method) {
  if (method.arguments.size() != parameter_types(method.from).size()) return false;
  int next = 0;
  return std::all_of(method.arguments.begin(), method.arguments.end(), [&](int taken) { return taken == next++; });
}

}  // namespace

Change change_of(const MethodMatch& method, std::string_view query, std::string_view candidate) {
  if (method.to.empty()) return Change::kMissing;
  if (method_name(method.from) != method_name(method.to)) return Change::kRenamed;
  if (!keeps_arguments(method)) return Change::kReordered;
  const auto same = [&](std::string_view before, std::string_view after) {
    if (before == after) return true;
    const auto element = before.substr(0, before.find('['));
    return element == query && after == std::string(candidate).append(before.substr(element.size()));
  };
  const auto before = parameter_types(method.from);
  const auto after = parameter_types(method.to);
  return std::equal(before.begin(), before.end(), after.begin(), after.end(), same) ? Change::kNone : Change::kRetyped;
}

std::string replacement_text(const MethodMatch& method) {
  std::string text = short_signature(method.to);
  const auto types = parameter_types(text);
  if (keeps_arguments(method) || types.size() != method.arguments.size()) return text;
  std::vector<std::string> parameters;
  for (std::size_t i = 0; i < types.size(); ++i) {
    const int taken = method.arguments[i];
    parameters.push_back(fmt::format("{} {}", trim(types[i]), taken < 0 ? "?" : fmt::format("#{}", taken + 1)));
  }
  return fmt::format("{}({})", method_name(text), join(parameters, ", "));
}

}  // namespace classfinder::report
