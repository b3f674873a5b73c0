// cf_mpi. Every MPI rank parses the same arguments and the same job file; only rank 0 prints.
#include <csignal>
#include <string>
#include <vector>

#include "classfinder/error.h"
#include "cli/commands/run.h"
#include "cli/options/command_line.h"
#include "cli/output/console.h"
#include "cli/output/destinations.h"
#include "cli/output/generate.h"
#include "cli/output/help.h"
#include "cluster/launch.h"

namespace classfinder::cli {
namespace {

/// What the line asks to be told about the program itself; empty if it asks for work.
std::string about_the_program(const CommandLine& line) {
  if (line.version) return version_text();
  if (!line.generate.empty()) return generate(line.generate);
  const bool help_word = !line.words.empty() && line.words.front() == "help";
  if (!line.help && !help_word) return {};
  for (const auto& word : line.words) {
    if (const auto* spec = find_command(word)) return command_help(*spec);
  }
  return program_help();
}

int run_program(const std::vector<std::string>& arguments, const cluster::Launch& launch) {
  const cluster::World& world = launch.world();
  if (arguments.empty()) throw UsageError("name a command or a job file.\n\n" + program_help());
  const CommandLine line = parse_command_line(arguments);
  if (const std::string about = about_the_program(line); !about.empty()) {
    if (world.is_root()) print(about);
    return 0;
  }
  RunRequest request;
  world.run_or_fail_together([&] { request = request_of(line); });

  Console console(request.quiet || !world.is_root() ? Console::Style::kSilent : Console::style_of_stderr());
  if (!launch.warning().empty()) console.warn(launch.warning());
  for (const auto& warning : request.warnings) console.warn(warning);
  return carry_out({request, world, request.threads > 0 ? request.threads : launch.threads(), console});
}

}  // namespace
}  // namespace classfinder::cli

int main(int argc, char** argv) {
  // A closed pipe and a limit on file size are then failed writes, which can be told apart and cleaned up after.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const classfinder::cluster::Launch launch;
  return launch.run(
      [&] {
        return classfinder::cli::run_program({argv + 1, argv + argc}, launch);
      },
      classfinder::cli::print_error);
}
