// list_signatures INDEX PART-OF-ORIGIN   prints public and protected members for check_javap.py, one a line:
// the class, the erased signature, and the declaration much as javap spells it.
#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "base/text/strings.h"
#include "index/index.h"

namespace classfinder {
namespace {

std::string list_of(const std::vector<java::Type>& types, std::string_view separator) {
  std::vector<std::string> spelled;
  spelled.reserve(types.size());
  for (const auto& type : types) spelled.push_back(type.spelled());
  return join(spelled, separator);
}

std::string modifier_words(java::Modifiers modifiers) {
  constexpr std::pair<java::Modifier, const char*> kWords[] = {{java::kPublic, "public "},
                                                               {java::kProtected, "protected "},
                                                               {java::kStatic, "static "},
                                                               {java::kFinal, "final "},
                                                               {java::kAbstract, "abstract "}};
  std::string words;
  for (const auto& [modifier, word] : kWords) words += (modifiers & modifier) != 0 ? word : "";
  return words;
}

void print_method(const java::Class& type, const java::Method& method) {
  std::vector<std::string> variables;
  variables.reserve(method.type_parameters.size());
  for (const auto& [name, bounds] : method.type_parameters) {
    variables.push_back(name + (bounds.empty() ? "" : " extends " + list_of(bounds, " & ")));
  }
  std::vector<java::Type> parameters;
  parameters.reserve(method.parameters.size());
  for (const auto& parameter : method.parameters) parameters.push_back(parameter.type);
  auto list = list_of(parameters, ",");
  if (is(method, java::kVarargs)) list.replace(list.size() - 2, 2, "...");
  fmt::print("{}\t{}{}\t{}{}{}({}){}\n", type.name, java::signature(method), method.result.erased,
             modifier_words(method.modifiers), variables.empty() ? "" : "<" + join(variables, ",") + "> ",
             method.is_constructor() ? type.name : method.result.spelled() + " " + method.name, list,
             method.exceptions.empty() ? "" : " throws " + list_of(method.exceptions, ","));
}

void print_signatures(const index::Index& index, std::string_view origin) {
  for (index::Row row = 0; row < index.size(); ++row) {
    if (index.origin(row).location.find(origin) == std::string::npos) continue;
    const auto type = index.load(row);
    for (const auto& field : type.fields) {
      if (!is(field, java::kPublic | java::kProtected)) continue;
      fmt::print("{}\t{}:{}\t{}{} {}\n", type.name, field.name, field.type.erased, modifier_words(field.modifiers),
                 field.type.spelled(), field.name);
    }
    for (const auto& method : type.methods) {
      if (is(method, java::kPublic | java::kProtected)) print_method(type, method);
    }
  }
}

}  // namespace
}  // namespace classfinder

int main(int argc, char** argv) {
  if (argc != 3) {
    fmt::print(stderr, "usage: list_signatures INDEX PART-OF-ORIGIN\n");
    return 2;
  }
  classfinder::print_signatures(classfinder::index::Index(argv[1]), argv[2]);
}
