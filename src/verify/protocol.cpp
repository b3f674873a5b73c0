#include "verify/protocol.h"

#include <fmt/format.h>

#include <charconv>

#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::verify {
namespace {

constexpr std::string_view kReplyTag = "@cf\t";
constexpr std::size_t kVerdictFields = 8;

bool fits_on_line(std::string_view field) { return field.find_first_of("\t\r\n") == std::string_view::npos; }

std::string class_line(std::string_view key, const PlannedClass& type) {
  std::vector<std::string> fields{type.binary_name};
  fields.insert(fields.end(), type.class_path.begin(), type.class_path.end());
  for (const auto& field : fields) {
    if (!fits_on_line(field)) {
      throw Error(fmt::format("cannot run {}: it has a tab or a line break in its name", field));
    }
  }
  return fmt::format("{}\t{}\n", key, join(fields, "\t"));
}

std::string method_lines(std::string_view key, const std::vector<MethodMatch>& methods) {
  std::string text;
  for (const auto& method : methods) {
    if (!fits_on_line(method.from) || !fits_on_line(method.to)) continue;
    text += fmt::format("{}\t{}\t{}\t{}\n", key, method.from, method.to, fmt::join(method.arguments, ","));
  }
  return text;
}

std::string unescape_field(std::string_view field) {
  std::string text;
  for (std::size_t i = 0; i < field.size(); ++i) {
    const bool escaped = field[i] == '\\' && i + 1 < field.size();
    const char c = field[escaped ? ++i : i];
    if (escaped && (c == 'n' || c == 't')) {
      text += c == 'n' ? '\n' : '\t';
    } else {
      text += c;
    }
  }
  return text;
}

int number_in(std::string_view field) {
  int number = 0;
  std::from_chars(field.data(), field.data() + field.size(), number);
  return number;
}

Verdict verdict_named(std::string_view name) {
  for (const auto verdict : {Verdict::kUnmapped, Verdict::kAgrees, Verdict::kDiffers}) {
    if (lower(name) == name_of(verdict)) return verdict;
  }
  return Verdict::kUntested;
}

HarnessVerdict verdict_in(const std::vector<std::string>& fields) {
  HarnessVerdict found{.verdict = {.verdict = verdict_named(fields[2]),
                                   .calls = number_in(fields[3]),
                                   .detail = fields[4],
                                   .counterexample = fields[5]},
                       .repair = fields[6]};
  for (const auto argument : split(fields[7], ',')) found.arguments.push_back(number_in(argument));
  return found;
}

}  // namespace

std::string plan_text(const HarnessPlan& plan, const VerifyOptions& options) {
  std::string text = class_line("query", plan.query) + class_line("candidate", plan.candidate);
  text += fmt::format("seed\t{}\nsequences\t{}\nrepair\t{}\nstrict\t{}\n", options.seed, options.sequences,
                      options.repair, options.strict);
  text += fmt::format("seconds\t{}\njournal\t{}\n", plan.seconds, plan.journal);
  for (const auto& [call, how] : plan.bans) text += fmt::format("ban\t{}\t{}\n", call, how);
  return text + method_lines("method", plan.methods) + method_lines("alternative", plan.alternatives);
}

HarnessReply parse_reply(std::string_view output) {
  HarnessReply reply;
  for (const auto line : split(output, '\n')) {
    if (!line.starts_with(kReplyTag)) continue;
    std::vector<std::string> fields;
    for (const auto field : split(line.substr(kReplyTag.size()), '\t')) fields.push_back(unescape_field(field));
    const auto is = [&](std::string_view key, std::size_t count) { return fields.size() == count && fields[0] == key; };
    if (is("verdict", kVerdictFields)) {
      reply.verdicts[fields[1]] = verdict_in(fields);
    } else if (is("missing", 3) && !fields[2].empty()) {
      (fields[1] == "original" ? reply.missing_for_query : reply.missing_for_candidate).push_back(fields[2]);
    } else if (is("failed", 2)) {
      reply.failure = fields[1];
    } else if (is("late", 1)) {
      reply.late = true;
    } else if (is("done", 1)) {
      reply.done = true;
    }
  }
  return reply;
}

std::optional<Ban> parse_journal(std::string_view journal, bool flooded) {
  const auto end = journal.find('\n');
  if (end == std::string_view::npos || end < 2 || !fits_on_line(journal.substr(0, end))) return std::nullopt;
  const std::string call(journal.substr(1, end - 1));
  switch (journal.front()) {
    case 'H':
      return Ban{call, "hangs"};
    case 'M':
      return Ban{call, "exhausts the memory"};
    case 'R':
      return Ban{call, flooded ? "prints without end" : "ends the JVM"};
    default:
      return std::nullopt;
  }
}

}  // namespace classfinder::verify
