// Collects the `java::Details` of one class while its source is read.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/source/extract/name_scope.h"
#include "corpus/source/preprocess/stripped_source.h"
#include "corpus/source/syntax_tree.h"
#include "java/model/details.h"

namespace classfinder::corpus::source {

/// Each `add` is for the class, or for its last field or method, as `type` has them at that time.
class DetailsCollector {
 public:
  /// All must outlive it. `owner` is that of `names`.
  DetailsCollector(const java::Class& type, DeclaredMembers& owner, const NameScope& names, const StrippedSource& code)
      : type_(type), owner_(owner), names_(names), code_(code) {}

  /// `outer` is that of the class around it, or null.
  void add_class(TriviaList trivia, const DetailsCollector* outer);
  /// `name` is a view of the code. `value` is the initializer, or `kNoNode`.
  void add_field(std::string_view name, TriviaList trivia, java::DeprecationNote deprecation, const SyntaxNode& value);
  void add_method(TriviaList trivia, TriviaList of_parameters);
  /// Once all members are declared.
  void add_body(std::size_t method, const SyntaxNode& block, std::span<const std::string_view> parameters);

  /// `inserted` methods were put before those that were added.
  [[nodiscard]] java::Details take(std::size_t inserted);

 private:
  void add_annotations(TriviaList trivia);
  [[nodiscard]] java::MemberDetail documented(TriviaList trivia, java::Modifiers modifiers) const;

  const java::Class& type_;
  DeclaredMembers& owner_;
  const NameScope& names_;
  const StrippedSource& code_;
  java::Details details_;
  std::string since_;  ///< Stays for the nested classes after `take`.
  std::vector<std::string_view> annotations_;
};

}  // namespace classfinder::corpus::source
