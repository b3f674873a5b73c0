// What passes between the program and the Java harness. Plan.java, Reply.java and Guard.java are the other end.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "classfinder/results.h"
#include "verify/verification.h"
#include "verify/verify.h"

namespace classfinder::verify {

struct PlannedClass {
  std::string binary_name;
  std::vector<std::string> class_path;
};

/// A call that ended a run, and how it did, in words: `the original's sum()` and `hangs`.
using Ban = std::pair<std::string, std::string>;

struct HarnessPlan {
  PlannedClass query;
  PlannedClass candidate;
  std::vector<MethodMatch> methods;
  std::vector<MethodMatch> alternatives;
  std::map<std::string, std::string> bans;
  std::string journal;
  long seconds = 0;
};

[[nodiscard]] std::string plan_text(const HarnessPlan& plan, const VerifyOptions& options);

struct HarnessVerdict {
  MethodVerdict verdict;
  std::string repair;  ///< The method that running found, or empty.
  std::vector<int> arguments;
};

struct HarnessReply {
  std::map<std::string, HarnessVerdict> verdicts;  ///< By the query's signature.
  std::vector<std::string> missing_for_query;      ///< Classes that could not be loaded.
  std::vector<std::string> missing_for_candidate;
  std::string failure;  ///< Why the run did not get through, or empty.
  bool late = false;    ///< The harness ran out of time, and left some tests or repairs undone.
  bool done = false;
};

/// The classes under test can write to the same stream, so whatever is not a well-formed line is passed over.
[[nodiscard]] HarnessReply parse_reply(std::string_view output);

/// The call that was under way when the JVM ended, if the journal shows one.
[[nodiscard]] std::optional<Ban> parse_journal(std::string_view journal, bool flooded);

}  // namespace classfinder::verify
