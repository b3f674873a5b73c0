// Puts what the index knows of a class or a member into a request to the Java worker: the candidates that need no
// search, and the clues that guide it. classfinder.rules.Main is the other end.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "jvm/messages.h"
#include "rules/bodies.h"
#include "rules/target_classes.h"

namespace classfinder::rules {

/// Whether the language itself has a place for the class, as for `String` and `Thread`, so that none can replace it.
[[nodiscard]] bool is_part_of_language(std::string_view name);

/// For one thread.
class RequestBuilder {
 public:
  RequestBuilder(const index::Index& index, const TargetClasses& target, const Settings& settings);

  /// Asks what a class becomes as a type. The worker takes the first candidate whose objects can stand for its own.
  [[nodiscard]] jvm::Message type_request(const search::ResolvedClass& type);

  /// `types` are the rules of the classes in its signature, and `given` the user's choices, which end the search.
  [[nodiscard]] jvm::Message member_request(const SubjectClass& owner, const SubjectMember& member,
                                            std::span<const TypeRule> types, const Rule* given);

 private:
  [[nodiscard]] const std::vector<Candidate>& ranking_of(const search::ResolvedClass& type);
  [[nodiscard]] std::vector<java::Expr> mapped_calls(const SubjectClass& owner, const SubjectMember& member,
                                                     const std::string& successor);
  [[nodiscard]] std::vector<std::string> hints_of(const SubjectClass& owner, const SubjectMember& member,
                                                  bool with_see);
  [[nodiscard]] std::string class_called(std::string_view name, const SubjectClass& owner) const;

  const TargetClasses& target_;
  Settings settings_;
  search::Searcher searcher_;
  Bodies bodies_;
  std::map<std::string, std::vector<Candidate>> rankings_;
  std::map<std::pair<std::string, std::string>, std::vector<search::ScoredReplacement>> alternatives_;
};

}  // namespace classfinder::rules
