#include "jvm/session.h"

#include <fmt/format.h>

#include "base/text/strings.h"
#include "classfinder/error.h"

namespace classfinder::jvm {
namespace {

constexpr std::size_t kQuotedOutputBytes = 500;
constexpr std::size_t kLongestReplyBytes = std::size_t{512} << 20;

std::string cause_of(const Completion& completion, std::chrono::milliseconds time_limit) {
  if (completion.ending == Ending::kTimeLimit) {
    return fmt::format("the JVM did not answer within {} seconds", time_limit.count() / 1000);
  }
  if (completion.ending == Ending::kOutputLimit) return "the JVM printed without end";
  const std::string_view output = trim(completion.output);
  const std::string_view last = output.substr(output.size() - std::min(output.size(), kQuotedOutputBytes));
  return fmt::format("the JVM ended with the status {}{}{}", completion.status, last.empty() ? "" : ": ", last);
}

}  // namespace

Session::Session(const Jvm& jvm, JavaJob job) : jvm_(jvm), job_(std::move(job)) {}

Session::~Session() = default;

void Session::start() {
  if (!process_) process_ = std::make_unique<Process>(jvm_.command_of(job_), /*connected=*/true);
}

void Session::stop() {
  process_.reset();
  received_.clear();
  warm_ = false;
}

Answer Session::ask(const Message& request, std::chrono::milliseconds time_limit, const Listener& listener) {
  const auto deadline = std::chrono::steady_clock::now() + time_limit;
  const std::string line = line_of(request) + '\n';
  std::string_view unsent = line;
  start();
  warm_ = true;
  process_->forget_output();
  Answer answer;
  try {
    while (true) {
      const std::size_t before = received_.size();
      auto ending = process_->exchange(unsent, received_, deadline);
      if (received_.size() > kLongestReplyBytes) ending = Ending::kOutputLimit;
      if (ending) {
        answer.status = ending == Ending::kTimeLimit ? Answer::Status::kTimeLimit : Answer::Status::kEnded;
        answer.cause = cause_of(process_->finish(*ending), time_limit);
        stop();
        return answer;
      }
      if (received_.find('\n', before) != std::string::npos && take_replies(answer, listener)) return answer;
    }
  } catch (...) {
    stop();  // The rest of this answer would be taken for the next one.
    throw;
  }
}

/// Moves the whole lines that have arrived into the answer. True if one of them closed it.
bool Session::take_replies(Answer& answer, const Listener& listener) {
  std::vector<Message> replies;
  try {
    replies = parse_messages(received_, /*killed=*/true);
  } catch (const Error& error) {
    answer.status = Answer::Status::kEnded;
    answer.cause = error.what();
    stop();
    return true;
  }
  received_.erase(0, received_.rfind('\n') + 1);
  for (auto& reply : replies) {
    if (reply["type"] == "done") {
      answer.cause = reply.value("failure", "");
      if (!answer.cause.empty()) answer.status = Answer::Status::kFailed;
      if (reply.value("restart", false)) stop();
      return true;
    }
    if (listener) listener(reply);
    answer.replies.push_back(std::move(reply));
  }
  return false;
}

}  // namespace classfinder::jvm
