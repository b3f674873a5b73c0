// Reads the calls, field accesses and locals of a method's body, as a class file would show them, and recognises the
// simple bodies of `java::BodyPattern`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "corpus/source/extract/name_scope.h"
#include "corpus/source/syntax_tree.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

/// Sets the method's `pattern`, `forwarded` and `kOnlyThrows`. `names` has its parameters in scope.
void read_pattern(const SyntaxNode& block, const NameScope& names, java::Method& method);

/// Whether a call is `super()`, which a class file has whether it was written or not.
[[nodiscard]] bool is_plain_super_call(const SyntaxNode& node);

/// Whether an assignment's operator is `=`, and not `+=` or its like.
[[nodiscard]] bool is_plain_assignment(const SyntaxNode& assignment);

/// Reads the bodies of one class. It keeps a list of what is left to do, since trees are too deep for recursion.
class BodyReader {
 public:
  BodyReader(const DeclaredMembers& owner, const TypeScope& types) : names_{owner, types} {}

  /// Fills in the body of a method, and the modifiers that it implies. The parameters' names are views of the code.
  void read_method(const SyntaxNode& block, std::span<const std::string_view> parameters, java::Method& method);

  /// The facts of initializer blocks and of declarators with a value, which are part of constructors.
  [[nodiscard]] java::Body read_initializers(const std::vector<const SyntaxNode*>& initializers);

  [[nodiscard]] const NameScope& names() const { return names_; }

 private:
  enum class WalkStep : std::uint8_t { kVisit, kRecordCall, kCloseScope, kCloseClass };
  struct WalkTask {
    WalkStep step;
    const SyntaxNode* node = nullptr;
    std::size_t scope = 0;
  };

  void walk(const SyntaxNode& root);
  void visit(const SyntaxNode& node);
  void later(const SyntaxNode& node);
  void visit_children(const SyntaxNode& node);
  void visit_all_but_names(const SyntaxNode& node);
  void visit_binding(const SyntaxNode& node);
  void visit_lambda(const SyntaxNode& node);
  void visit_local_class(const SyntaxNode& members);
  void visit_call(const SyntaxNode& node);
  void visit_new(const SyntaxNode& node);
  void visit_method_reference(const SyntaxNode& node);
  void assign(const SyntaxNode& target, bool reads);
  void use(const ResolvedName& resolved);
  void declare(std::string_view local);
  void record_later(java::Call call, std::size_t arity);
  [[nodiscard]] java::Body finish();

  NameScope names_;
  std::vector<WalkTask> tasks_;            ///< The next is last.
  std::vector<java::Call> pending_calls_;  ///< Those whose receiver and arguments are being read.
  std::vector<java::Call> calls_;
  std::vector<std::string_view> reads_, writes_, locals_;
  bool locks_ = false;
};

}  // namespace classfinder::corpus::source
