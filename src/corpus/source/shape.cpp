#include "corpus/source/shape.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace classfinder::corpus::source {
namespace {

bool is_any_call(const Node& node) {
  return node.kind == Syntax::kCall || node.kind == Syntax::kNew || node.kind == Syntax::kConstructorCall ||
         node.kind == Syntax::kMethodReference;
}

/// The statements that do something, with those of a lock in its place.
void collect_statements(const Node& block, int depth, std::vector<const Node*>& statements) {
  constexpr int kMostLocks = 3;
  for (const auto& statement : block) {
    if (statement.kind == Syntax::kSynchronized && depth < kMostLocks) {
      collect_statements(statement.last(), depth + 1, statements);
    } else if (!is_plain_super_call(statement) && (statement.kind != Syntax::kReturn || statement.size > 1)) {
      statements.push_back(&statement);
    }
  }
}

/// Which parameter an expression is, or -1.
int parameter_position(const Node& expression, const Surroundings& place) {
  const Node& name = unwrapped(expression);
  const int* position = name.kind == Syntax::kName ? place.locals.find(name.text) : nullptr;
  return position != nullptr && *position <= INT8_MAX ? *position : -1;
}

bool is_setter(const Node& expression, const Surroundings& place) {
  return expression.kind == Syntax::kAssignment && is_plain_assignment(expression) &&
         place.subject(expression.first()).kind == Subject::kField && parameter_position(expression.last(), place) >= 0;
}

bool read_forward(const Node& call, const Surroundings& place, java::Body& body) {
  const Node& arguments = call.child(Syntax::kArguments);
  if (!arguments || !is_any_call(call) || call.child(Syntax::kMembers)) return false;
  if (std::any_of(&arguments, &arguments + arguments.size, is_any_call)) return false;
  for (const auto& argument : arguments) {
    body.forwarded.push_back(static_cast<std::int8_t>(parameter_position(argument, place)));
  }
  return true;
}

java::BodyPattern shape_of(const std::vector<const Node*>& statements, const Surroundings& place, java::Body& body) {
  const Node& statement = *statements[0];
  const bool returns = statement.kind == Syntax::kReturn;
  const bool returns_this = statements.size() == 2 && statements[1]->kind == Syntax::kReturn &&
                            unwrapped(statements[1]->first()).kind == Syntax::kThis;
  if (statements.size() > 1 && !returns_this) return java::BodyPattern::kOther;
  const bool has_expression = returns || statement.kind == Syntax::kExpressionStatement;
  const Node& expression = has_expression ? unwrapped(statement.first()) : statement;
  if (returns && (expression.kind == Syntax::kNull || is_constant(expression, place)))
    return java::BodyPattern::kConstant;
  if (returns && place.subject(expression).kind == Subject::kField) return java::BodyPattern::kGetter;
  if (!returns && is_setter(expression, place)) return java::BodyPattern::kSetter;
  return read_forward(expression, place, body) ? java::BodyPattern::kForward : java::BodyPattern::kOther;
}

}  // namespace

bool is_plain_super_call(const Node& node) {
  const Node& call = node.kind == Syntax::kExpressionStatement ? node.first() : node;
  return (call.kind == Syntax::kConstructorCall || call.kind == Syntax::kCall) && call.size == 3 &&
         call.first().text == "super";
}

bool is_plain_assignment(const Node& assignment) {
  const auto after = assignment.text.substr(assignment.first().text.size());
  return after.find('=') == after.find_first_not_of(" \n)");
}

void read_shape(const Node& block, const Surroundings& place, java::Method& method) {
  std::vector<const Node*> statements;
  collect_statements(block, 0, statements);
  if (statements.empty()) {
    // A body that was cut out for its syntax errors has text, but no statements.
    const bool lost = block.size == 1 && block.text.find_first_not_of("{}; \n") != std::string_view::npos;
    method.body.pattern = lost ? java::BodyPattern::kOther : java::BodyPattern::kEmpty;
  } else if (statements[0]->kind == Syntax::kThrow) {
    method.modifiers |= java::kOnlyThrows;
  } else {
    method.body.pattern = shape_of(statements, place, method.body);
  }
}

}  // namespace classfinder::corpus::source
