// Reads the calls, field accesses and locals of a body, as a class file would show them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "corpus/source/node.h"
#include "corpus/source/subject.h"
#include "java/model/class.h"

namespace classfinder::corpus::source {

/// Reads the bodies of one class. It keeps a list of what is left to do, since trees are too deep for recursion.
class BodyReader {
 public:
  BodyReader(const Owner& owner, const TypeScope& types) : place_{owner, types} {}

  /// Fills in the body of a method, and the modifiers that it implies. The parameters' names are views of the code.
  void read_method(const Node& block, std::span<const std::string_view> parameters, java::Method& method);

  /// The facts of initializer blocks and of declarators with a value, which are part of constructors.
  [[nodiscard]] java::Body read_initializers(const std::vector<const Node*>& initializers);

  [[nodiscard]] const Surroundings& place() const { return place_; }

 private:
  enum class Step : std::uint8_t { kVisit, kRecordCall, kCloseScope, kCloseClass };
  struct Task {
    Step step;
    const Node* node = nullptr;
    std::size_t scope = 0;
  };

  void walk(const Node& root);
  void visit(const Node& node);
  void later(const Node& node);
  void visit_children(const Node& node);
  void visit_all_but_names(const Node& node);
  void visit_binding(const Node& node);
  void visit_lambda(const Node& node);
  void visit_local_class(const Node& members);
  void visit_call(const Node& node);
  void visit_new(const Node& node);
  void visit_method_reference(const Node& node);
  void assign(const Node& target, bool reads);
  void use(const Subject& subject);
  void declare(std::string_view local);
  void record_later(java::Call call, std::size_t arity);
  [[nodiscard]] java::Body finish();

  Surroundings place_;
  std::vector<Task> tasks_;                ///< The next is last.
  std::vector<java::Call> pending_calls_;  ///< Those whose receiver and arguments are being read.
  std::vector<java::Call> calls_;
  std::vector<std::string_view> reads_, writes_, locals_;
  bool locks_ = false;
};

}  // namespace classfinder::corpus::source
