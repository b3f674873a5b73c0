#include "adapt/spelling.h"

#include <algorithm>

#include "base/text/strings.h"
#include "java/types/types.h"

namespace classfinder::adapt {

std::string head_of(std::string_view type) { return std::string(type.substr(0, type.find_first_of("<["))); }

std::string dimensions_of(std::string_view type) { return std::string(type.substr(type.find_last_not_of("[]") + 1)); }

std::vector<std::string> arguments_of(std::string_view type) {
  const auto arguments = java::type_arguments(type);
  return {arguments.begin(), arguments.end()};
}

std::string parameterized(std::string_view name, const std::vector<std::string>& arguments) {
  return std::string(name) + (arguments.empty() ? "" : '<' + join(arguments, ",") + '>');
}

std::string_view variance_of(std::string_view argument) {
  for (const std::string_view variance : {"? extends ", "? super "}) {
    if (argument.starts_with(variance)) return variance;
  }
  return "";
}

std::string rename_all(std::string_view type, const std::function<std::string(const std::string&)>& rename) {
  std::string renamed;
  while (!type.empty()) {
    const auto name_length = std::min(type.find_first_of("<>,[]?"), type.size());
    const auto length = name_length > 0 ? name_length : std::max<std::size_t>(variance_of(type).size(), 1);
    const std::string part(type.substr(0, length));
    renamed += name_length > 0 ? rename(part) : part;
    type.remove_prefix(length);
  }
  return renamed;
}

std::string substituted(std::string_view type, const Substitution& substitution) {
  return rename_all(type, [&](const std::string& name) {
    const auto found = substitution.find(name);
    return found == substitution.end() ? name : found->second;
  });
}

bool mentions_any(std::string_view type, const std::function<bool(const std::string&)>& wanted) {
  return rename_all(type, [&](const std::string& name) { return wanted(name) ? "" : name; }) != type;
}

bool mentions(std::string_view type, std::string_view name) {
  return mentions_any(type, [&](const std::string& other) { return other == name; });
}

std::string as_reference(std::string_view type) {
  return std::string(java::is_primitive(type) ? java::boxed(type) : type);
}

}  // namespace classfinder::adapt
