#include "cli/output/help.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text/strings.h"
#include "cli/options/values.h"
#include "cluster/launch.h"
#include "index/info.h"
#include "search/retrieve/kernel/top_k.h"

namespace classfinder::cli {
namespace {

constexpr std::size_t kHelpWidth = 100;
constexpr std::size_t kFlagColumns = 26;

constexpr std::array<std::pair<OptionCategory, std::string_view>, 7> kGroupTitles = {{
    {OptionCategory::kInput, "Input"},
    {OptionCategory::kCommand, "Particular commands"},
    {OptionCategory::kChoosing, "Choosing results"},
    {OptionCategory::kOutput, "Output"},
    {OptionCategory::kScoring, "Scoring"},
    {OptionCategory::kReading, "Reading a corpus"},
    {OptionCategory::kTraining, "Training"},
}};

/// Lines after the first are indented as far as `lead` reaches.
std::string paragraph(std::string_view text, const std::string& lead = "") {
  std::string lines;
  std::string line = lead;
  for (const auto word : split(text, ' ')) {
    if (line.size() > lead.size() && line.size() + word.size() >= kHelpWidth) {
      lines += line + "\n";
      line.assign(lead.size(), ' ');
    }
    line.append(line.size() > lead.size() ? " " : "").append(word);
  }
  return lines + line + "\n";
}

std::string example_text(const UsageExample& example) {
  return fmt::format("  # {}\n  cf_mpi {}\n", example.purpose, example.arguments);
}

bool is_operand(const CliOption& option, const CommandSpec& spec) {
  return std::ranges::find(spec.operands, option.name, &CommandOperand::setting) != spec.operands.end();
}

/// Empty if the setting has no default worth telling.
std::string default_text(const CliOption& option) {
  if (option.is_switch()) return {};
  std::string text = option.fallback.empty() ? value_text(option) : std::string(option.fallback);
  RunRequest paper{.settings = Settings::of(Preset::kPaper)};
  const auto options = options_of(paper);
  const std::string under_paper = value_text(*std::ranges::find(options, option.name, &CliOption::name));
  return under_paper == value_text(option) ? text : fmt::format("{}; {} under paper", text, under_paper);
}

/// The operands have no flags in a command's help, so their keys would be a guess.
std::string job_keys_text(const CommandSpec& spec) {
  std::string text = fmt::format("\nAs a job file:\n  job: {}\n", spec.name);
  for (const auto& [setting, several] : spec.operands) {
    text += fmt::format("  {}: {}\n", setting, several ? "[..., ...]" : "...");
  }
  return (spec.command & kWithDefaultIndex) != 0 ? text : text + "  index: ...\n";
}

std::string flag_text(std::string_view usage, std::string_view description) {
  return paragraph(description, fmt::format("  {:<{}}", usage, kFlagColumns));
}

}  // namespace

std::vector<OptionGroup> option_groups(CommandSet among) {
  std::vector<OptionGroup> groups;
  for (const auto& [group, title] : kGroupTitles) {
    OptionGroup found{title};
    for (const auto& option : default_options()) {
      if (option.group == group && (option.commands & among) != 0) found.options.push_back(&option);
    }
    if (!found.options.empty()) groups.push_back(std::move(found));
  }
  return groups;
}

std::string usage_of(const CliOption& option) {
  return fmt::format("{}{}{}{}", option.letter == 0 ? "" : fmt::format("-{}, ", option.letter), flag_of(option),
                     option.is_switch() ? "" : " ", option.value);
}

std::string description_of(const CliOption& option, CommandSet among) {
  std::string text(option.help);
  const bool own_formats = option.name == "format" && among != kEveryCommand;
  const auto& choices = own_formats ? spec_of(static_cast<CommandId>(among)).formats : option.choices;
  std::vector<std::string> remarks;
  if (!choices.empty()) remarks.push_back(join(choices, ", "));
  if (option.is_list()) remarks.emplace_back("one or several");
  if (const auto fallback = default_text(option); !fallback.empty()) remarks.push_back("default: " + fallback);
  return remarks.empty() ? text : fmt::format("{} ({})", text, join(remarks, "; "));
}

std::string program_help() {
  std::string text = fmt::format("cf_mpi: {}\n\nUsage:\n  cf_mpi JOB.yaml [FLAGS]\n", kPurpose);
  for (const auto& spec : commands()) text += fmt::format("  cf_mpi {} [FLAGS]\n", synopsis(spec));
  text += "\nCommands:\n";
  for (const auto& spec : commands()) text += fmt::format("  {:<8}{}\n", spec.name, spec.summary);
  text += "\nFlags of every command:\n";
  for (const auto* name : {"index", "format", "output", "preset", "hints", "threads", "quiet"}) {
    const CliOption& option = *find_option(name).option;
    text += flag_text(usage_of(option), description_of(option));
  }
  text += flag_text("-h, --help", "After a command: all its flags, with examples");
  text += flag_text("-V, --version", "The version, the index format, the MPI library and the kernel");
  text +=
      fmt::format("\n{}\n{}\n{}\nExamples:\n", paragraph(kDefaultIndex), paragraph(kJobFiles), paragraph(kLaunching));
  for (const auto command : {kSearch, kScan, kIndex}) text += example_text(spec_of(command).examples.front());
  return text + "  # Run a job file on four ranks\n  mpirun -n 4 cf_mpi query.yaml\n";
}

std::string command_help(const CommandSpec& spec) {
  std::string text =
      fmt::format("{}.\n\nUsage: cf_mpi {} [FLAGS]\n\n{}\n", spec.summary, synopsis(spec), paragraph(spec.description));
  if ((spec.command & kWithDefaultIndex) != 0) text += paragraph(kDefaultIndex) + "\n";
  text += "Examples:\n";
  for (const auto& example : spec.examples) text += example_text(example);
  text += job_keys_text(spec);
  for (const auto& [title, options] : option_groups(spec.command)) {
    // A command's own flags share one heading with its inputs.
    const OptionCategory group = options.front()->group;
    if (group != OptionCategory::kCommand) {
      text += fmt::format("\n{}:\n", group == OptionCategory::kInput ? "Flags" : title);
    }
    for (const auto* option : options) {
      if (is_operand(*option, spec)) continue;
      text += flag_text(usage_of(*option), description_of(*option, spec.command));
    }
  }
  return text;
}

std::string version_text() {
  return fmt::format("cf_mpi (ClassFinder) {}\nindex format: {}\nMPI library: {}\nkernel: {}\n", CF_VERSION,
                     index::kFormatVersion, cluster::mpi_library(), search::chosen_kernel());
}

}  // namespace classfinder::cli
