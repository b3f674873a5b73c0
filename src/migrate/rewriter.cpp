#include "migrate/rewriter.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/file.h"
#include "base/text/display.h"
#include "classfinder/error.h"
#include "rules/rule_messages.h"

namespace classfinder::migrate {
namespace {

constexpr std::chrono::hours kRewriteTimeLimit{2};

/// javac holds the project twice, before and after, at about 100 bytes for each byte of source.
jvm::SandboxPolicy policy_for(const Project& project, bool sandbox) {
  std::uint64_t bytes = 0;
  for (const auto& file : project.files) bytes += file.bytes.size();
  return {.confined = sandbox,
          .heap_mib = 768 + (bytes * 160 >> 20),
          .overhead_mib = 2048,
          .time_limit = std::chrono::hours(24 * 365),
          .jit = bytes > (std::uint64_t{16} << 20) ? jvm::JitTier::kOptimizing : jvm::JitTier::kQuick};
}

}  // namespace

Rewriter::Rewriter(const Project& project, jvm::Workspace& workspace, bool sandbox)
    : project_(project),
      jvm_(workspace, policy_for(project, sandbox)),
      inputs_(workspace.new_folder()),
      outputs_(workspace.new_folder()),
      class_path_(project.libraries) {
  class_path_.insert(class_path_.end(), project.built_classes.begin(), project.built_classes.end());
  for (const auto& file : project.files) {
    // The folder's name is the file's number.
    const auto copy = workspace.write(
        fmt::format("{}/{}/{}", inputs_, files_.size(), std::filesystem::path(file.path).filename().string()),
        file.bytes);
    files_.push_back({{"path", copy}, {"encoding", file.encoding}, {"editable", file.editable}});
  }
  jvm::JavaJob job{.readable = class_path_, .writable = {outputs_}};
  job.readable.push_back(inputs_);
  session_ = std::make_unique<jvm::Session>(jvm_, jvm::Worker(workspace, jvm_).job("classfinder.rewrite.Main", job));
}

std::vector<jvm::Message> Rewriter::ask(const jvm::Message& request) {
  jvm::Answer answer = session_->ask(request, kRewriteTimeLimit);
  if (answer.status != jvm::Answer::Status::kDone) {
    throw Error("the JVM that rewrites the project failed, and no file was changed: " + answer.cause);
  }
  return std::move(answer.replies);
}

const SourceFile& Rewriter::file_of(const jvm::Message& reply) const {
  return project_.files.at(std::stoul(reply.at("file").get<std::string>().substr(inputs_.size() + 1)));
}

Place Rewriter::place_of(const jvm::Message& reply) const {
  return {file_of(reply).path, reply.at("line"), reply.at("column")};
}

void Rewriter::refuse(const std::vector<jvm::Message>& errors) const {
  std::string lines;
  for (const auto& error : errors) {
    const std::string place = error.at("file").get<std::string>().empty()
                                  ? ""
                                  : fmt::format("{}:{}: ", file_of(error).path, error.at("line").get<int>());
    lines += fmt::format("\n  {}{}", place, error.at("message").get<std::string>());
  }
  const auto lombok = std::ranges::find_if(
      project_.files, [](const SourceFile& each) { return each.bytes.find("import lombok.") != std::string::npos; });
  if (lombok != project_.files.end()) {
    throw Error(
        fmt::format("{} uses Lombok, whose members are in no source file, so their uses cannot be followed. Run "
                    "delombok, and migrate its output.{}",
                    lombok->path, lines));
  }
  throw Error(fmt::format(
      "the project does not compile as it is: {}. {}{}",
      counted(errors.front().at("count").get<std::size_t>(), "error"),
      project_.tool == BuildTool::kNone
          ? "Name all its source folders, its --classpath, and its --encoding."
          : "Its modules are compiled together here. If they clash, name their source folders and --classpath.",
      lines));
}

std::vector<rules::Subject> Rewriter::read(const std::vector<std::string>& replace,
                                           const std::vector<std::string>& targets) {
  const auto replies = ask({{"type", "read"},
                            {"files", files_},
                            {"class_path", class_path_},
                            {"release", project_.syntax_release},
                            {"replace", replace},
                            {"targets", targets}});
  if (!replies.empty() && replies.front().at("type") == "error") refuse(replies);
  std::vector<rules::Subject> subjects;
  subjects.reserve(replies.size());
  for (const auto& each : replies) {
    subjects.push_back({each.at("class"), each.at("members"), rules::Subject::Scope::kInUse, each.at("replace_type")});
  }
  return subjects;
}

Migration Rewriter::rewrite(const rules::RuleSet& rules, const std::vector<std::string>& given_types, bool keep_api,
                            const std::vector<Exclusion>& excluded) {
  jvm::Message request{{"type", "rewrite"}, {"given_types", given_types}, {"keep_api", keep_api}, {"folder", outputs_}};
  for (const char* list : {"types", "rules", "excluded"}) request[list] = jvm::Message::array();
  for (const auto& type : rules.types) request["types"].push_back(rules::message_of(type));
  for (const auto& rule : rules.rules) request["rules"].push_back(rules::message_of(rule));
  for (const auto& [unit, reason, detail] : excluded) {
    request["excluded"].push_back({{"unit", unit}, {"reason", reason}, {"detail", detail}});
  }

  Migration migration{.root = project_.root};
  for (const auto& reply : ask(request)) {
    const std::string type = reply.at("type");
    if (type == "file") {
      const SourceFile& file = file_of(reply);
      migration.files.push_back({file.path, file.bytes,
                                 read_file(fmt::format("{}/{}", outputs_, reply.at("number").get<int>())),
                                 file.encoding});
    } else if (type == "changed") {
      const auto verdict = reply.at("verdict") == "agrees" ? verify::Verdict::kAgrees : verify::Verdict::kUntested;
      migration.changed.push_back({place_of(reply), reply.at("class"), reply.at("member"), reply.at("before"),
                                   reply.at("after"), verdict, reply.at("unit")});
    } else if (type == "left") {
      migration.left.push_back({place_of(reply), reply.at("class"), reply.at("member"), reply.at("reason"),
                                reply.at("detail"), place_of(reply.at("cause")), reply.at("suggestion")});
    } else {
      migration.signatures.push_back({place_of(reply), reply.at("class"), reply.at("member")});
    }
  }
  std::erase_if(migration.files, [](const FileChange& each) { return each.before == each.after; });
  std::ranges::stable_sort(migration.changed, {}, &Change::place);
  std::ranges::stable_sort(migration.left, {}, &LeftUse::place);
  std::ranges::stable_sort(migration.signatures, {}, &ChangedSignature::place);
  auto& signatures = migration.signatures;
  signatures.erase(std::unique(signatures.begin(), signatures.end()), signatures.end());
  return migration;
}

}  // namespace classfinder::migrate
