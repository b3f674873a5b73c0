#include "adapt/exceptions.h"

#include <fmt/format.h>

#include <algorithm>

namespace classfinder::adapt {

std::vector<std::string> new_exceptions(std::vector<std::string> thrown, const std::vector<std::string>& declared,
                                        const TypeRules& rules) {
  std::erase_if(thrown, [&](const std::string& type) {
    return rules.is_unchecked_exception(type) || rules.is_subtype_of_any(type, declared);
  });
  return thrown;
}

std::vector<std::string> guard_exceptions(std::vector<std::string> statements, const std::vector<std::string>& thrown,
                                          const std::vector<std::string>& declared, const TypeRules& rules,
                                          Imports& imports) {
  const auto added = new_exceptions(thrown, declared, rules);
  if (added.empty()) return statements;
  std::vector<std::string> lines{"try {"};
  for (const auto& statement : statements) lines.push_back("    " + statement);

  const bool only_io = added == std::vector<std::string>{"java.io.IOException"};
  // Catching `Throwable` compiles however the exceptions are related, which the corpus may not show.
  if (!only_io) {
    lines.push_back(fmt::format("}} catch ({} | {} thrown) {{", imports.spell("java.lang.RuntimeException"),
                                imports.spell("java.lang.Error")));
    lines.emplace_back("    throw thrown;");
  }
  lines.push_back(fmt::format("}} catch ({} thrown) {{", imports.spell(only_io ? added[0] : "java.lang.Throwable")));
  for (const auto& type : declared) {
    if (rules.is_variable(type) || rules.is_unchecked_exception(type)) continue;
    if (only_io && !rules.is_subtype(type, added[0])) continue;
    lines.push_back(fmt::format("    if (thrown instanceof {0}) throw ({0}) thrown;", imports.spell(type)));
  }
  const auto* unchecked = only_io ? "java.io.UncheckedIOException" : "java.lang.RuntimeException";
  lines.push_back(fmt::format("    throw new {}(thrown);", imports.spell(unchecked)));
  lines.emplace_back("}");
  return lines;
}

}  // namespace classfinder::adapt
