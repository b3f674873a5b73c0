// Runs `verify` on a tiny corpus, and matches what it says of one method.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include "support/indexed.h"
#include "verify/verify.h"

namespace classfinder::test {

inline verify::Verification run_verify(const index::Index& index, const std::string& query,
                                       const std::string& candidate, verify::VerifyOptions options = {}) {
  search::Searcher searcher(index, cluster::World(), 1);
  Progress silent;
  options.sequences = 20;
  options.time_limit = 3600;  // However busy the machine is.
  return verify::verify(searcher, query, candidate, Settings{}, options, silent);
}

/// `agrees`, or `untested: the reason`, for the method with a signature.
inline std::string verdict_on(const verify::Verification& verification, std::string_view signature) {
  const auto& methods = verification.result.candidates.at(0).methods;
  for (std::size_t i = 0; i < methods.size(); ++i) {
    if (methods[i].from != signature) continue;
    const auto& verdict = verification.verdicts.at(i);
    const bool explained = verdict.verdict == verify::Verdict::kUntested;
    return std::string(verify::name_of(verdict.verdict)) + (explained ? ": " + verdict.detail : "");
  }
  return "no such method";
}

}  // namespace classfinder::test
