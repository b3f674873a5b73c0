#include "cli/output/generate.h"

#include <fmt/format.h>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cli/options/options.h"
#include "cli/output/help.h"
#include "report/common/json.h"

namespace classfinder::cli {
namespace {

std::string roff(std::string_view text) {
  const std::string guard = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
  return guard + escape(text, {{'-', "\\-"}, {'~', "\\(ti"}, {'\\', "\\e"}});
}

std::string commands_of(const CliOption& option) {
  return option.commands == kEveryCommand ? "all" : join(command_names(option.commands), ", ");
}

std::string man_page() {
  std::string page = fmt::format(".TH CF_MPI 1 \"\" \"ClassFinder {}\" \"User Commands\"\n", CF_VERSION);
  page += fmt::format(".SH NAME\ncf_mpi \\- {}\n.SH SYNOPSIS\n.nf\n\\fBcf_mpi\\fR JOB.yaml [FLAGS]\n", kPurpose);
  for (const auto& spec : commands()) page += fmt::format("\\fBcf_mpi\\fR {} [FLAGS]\n", roff(synopsis(spec)));
  page += fmt::format(".fi\n.SH DESCRIPTION\n{}\n.PP\n{}\n.PP\n{}\n.SH COMMANDS\n", roff(kLaunching),
                      roff(kDefaultIndex), roff(kJobFiles));
  for (const auto& spec : commands()) {
    page += fmt::format(".TP\n.B {}\n{}.\n{}\n", spec.name, roff(spec.summary), roff(spec.description));
  }
  page += ".SH OPTIONS\n";
  for (const auto& [title, options] : option_groups()) {
    page += fmt::format(".SS {}\n", title);
    for (const auto* option : options) {
      page += fmt::format(".TP\n\\fB{}\\fR\n{}.\nCommands: {}.\n", roff(usage_of(*option)),
                          roff(description_of(*option)), commands_of(*option));
    }
  }
  page +=
      ".SH ENVIRONMENT\n.TP\n.B CF_KERNEL\nThe search kernel to use instead of the fastest. All give the same "
      "results.\n.TP\n.B JAVA_HOME\nThe JDK that the word jdk and the default index stand for.\n.TP\n.B "
      "XDG_CACHE_HOME\nThe default index is kept in its folder classfinder.\n";
  page += ".SH EXAMPLES\n";
  for (const auto& spec : commands()) {
    for (const auto& [purpose, arguments] : spec.examples) {
      page += fmt::format(".TP\n{}:\ncf_mpi {}\n", roff(purpose), roff(arguments));
    }
  }
  return page + ".SH SEE ALSO\n.BR mpirun (1),\n.BR srun (1)\n";
}

std::string flags_of(CommandSet among) {
  std::string flags = "--help";
  for (const auto& option : default_options()) {
    if ((option.commands & among) != 0) flags += " " + flag_of(option);
  }
  return flags;
}

std::string bash_completion() {
  std::string by_command;
  for (const auto& spec : commands()) {
    by_command += fmt::format("      {}) command=$word formats='{}' flags='{}' ;;\n", spec.name,
                              join(spec.formats, " "), flags_of(spec.command));
  }
  std::string by_flag;
  for (const auto& option : default_options()) {
    if (option.is_switch() || option.kind != ValueKind::kName) continue;
    const auto words = option.name == "format" ? "$formats" : fmt::format("'{}'", join(option.choices, " "));
    by_flag += fmt::format("    {}) words={} files= ;;\n", flag_of(option), words);
  }
  return fmt::format(R"(# Bash completion for cf_mpi. Made by: cf_mpi --generate bash
_cf_mpi() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} word command='' words='' files=yes formats='{}' flags='--version {}'
  for word in "${{COMP_WORDS[@]:1:COMP_CWORD-1}}"; do
    [[ -z $command ]] || break
    case $word in
{}    esac
  done
  ((COMP_CWORD > 1)) || words='{}'
  [[ $current != -* ]] || words=$flags files=
  case ${{COMP_WORDS[COMP_CWORD - 1]}} in
{}  esac
  mapfile -t COMPREPLY < <(
    compgen -W "$words" -- "$current"
    [[ -z $files ]] || compgen -f -- "$current"
  )
}}
complete -o filenames -F _cf_mpi cf_mpi
)",
                     join(format_names(), " "), flags_of(kEveryCommand), by_command, join(command_names(), " "),
                     by_flag);
}

std::string settings_markdown() {
  std::vector<std::string> tables;
  for (const auto& [title, options] : option_groups()) {
    std::string table = fmt::format("### {}\n\n| flag | commands | meaning |\n|---|---|---|\n", title);
    for (const auto* option : options) {
      table += fmt::format("| `{}` | {} | {} |\n", usage_of(*option), commands_of(*option), description_of(*option));
    }
    tables.push_back(std::move(table));
  }
  return join(tables, "\n");
}

using report::Json;

Json value_schema(const CliOption& option) {
  if (option.is_switch()) return {{"type", "boolean"}};
  if (!option.choices.empty()) return {{"enum", option.choices}};
  if (option.is_list()) return {{"type", Json::array({"string", "array"})}, {"items", {{"type", "string"}}}};
  if (std::holds_alternative<std::string*>(option.target)) return {{"type", "string"}};
  Json number = {{"type", std::holds_alternative<double*>(option.target) ? "number" : "integer"},
                 {"minimum", static_cast<int>(option.least)}};
  if (option.most != kUnbounded) number["maximum"] = static_cast<int>(option.most);
  return option.fallback == "all" ? Json{{"anyOf", Json::array({number, {{"const", "all"}}})}} : number;
}

Json closed_object(Json properties) {
  return {{"type", "object"}, {"additionalProperties", false}, {"properties", std::move(properties)}};
}

Json grid_schema() {
  Json axes;
  for (const auto& option : default_options()) {
    if (option.group == OptionCategory::kScoring) {
      axes[key_of(option.name)] = {{"type", "array"}, {"items", value_schema(option)}};
    }
  }
  return closed_object(std::move(axes));
}

}  // namespace

std::string generate(std::string_view what) {
  if (what == "man") return man_page();
  if (what == "bash") return bash_completion();
  if (what == "schema") return job_schema();
  if (what == "markdown") return settings_markdown();
  throw UsageError(fmt::format("--generate must be one of man, bash, schema, markdown, not '{}'.", what));
}

std::string job_schema() {
  Json keys = {{"job", {{"enum", command_names()}, {"description", "The command; search by default"}}}};
  for (const auto& option : default_options()) {
    Json& key = keys[key_of(option.name)] = option.name == "grid" ? grid_schema() : value_schema(option);
    key["description"] = (flag_of(option).starts_with("--no-") ? "If false: " : "") + std::string(option.help);
  }
  Json schema = {{"$schema", "https://json-schema.org/draft/2020-12/schema"}, {"title", "A ClassFinder job file"}};
  schema.update(closed_object(std::move(keys)));
  return schema.dump(2) + "\n";
}

}  // namespace classfinder::cli
