#include "corpus/source/extract/details.h"

#include <algorithm>
#include <utility>

#include "base/sets.h"
#include "corpus/source/extract/expressions.h"
#include "corpus/source/extract/javadoc.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

void keep_detail(java::MemberDetail detail, std::size_t index, std::vector<java::MemberDetail>& details) {
  if (detail == java::MemberDetail()) return;
  details.resize(std::max(details.size(), index + 1));
  details[index] = std::move(detail);
}

/// "" unless the replacement is made of string literals in ASCII.
std::string read_inline_me(const Trivia& written, const java::Method& method) {
  InlineMeAnnotation annotation;
  for (const auto part : elements(&written, "replacement")) {
    const char* const quote = part.data() - 1;
    const auto value = *quote == '"' ? java::parse_literal({quote, part.size() + 2}) : std::nullopt;
    const auto* units = value ? std::get_if<std::u16string>(&*value) : nullptr;
    if (units == nullptr || std::ranges::any_of(*units, [](char16_t unit) { return unit < ' ' || unit > '~'; })) {
      return {};
    }
    for (const char16_t unit : *units) annotation.replacement += static_cast<char>(unit);
  }
  for (const auto* key : {"imports", "staticImports"}) {
    for (const auto name : elements(&written, key)) annotation.imports.emplace_back(name);
  }
  return inline_me_expression(annotation, method);
}

}  // namespace

void DetailsCollector::add_class(TriviaList trivia, const DetailsCollector* outer) {
  auto& details = details_.of_class;
  if (const auto* comment = find_trivia(trivia, kDocComment)) {
    details.doc = read_documentation(comment->text, type_.name, names_.types);
  }
  if (details.doc.since.empty() && outer != nullptr) details.doc.since = outer->since_;
  since_ = details.doc.since;
  add_annotations(trivia);
  if (type_.kind != java::Kind::kAnnotation) return;
  details.retention = java::retention_named(element(find_trivia(trivia, "Retention"), "value"));
  const auto* targets = find_trivia(trivia, "Target");
  if (targets == nullptr) details.annotation_targets = java::default_annotation_targets();
  for (const auto word : elements(targets, "value")) details.annotation_targets |= java::annotation_target(word);
}

void DetailsCollector::add_field(std::string_view name, TriviaList trivia, java::DeprecationNote deprecation,
                                 const SyntaxNode& value) {
  const auto& field = type_.fields.back();
  add_annotations(trivia);
  auto detail = documented(trivia, field.modifiers);
  detail.deprecation = std::move(deprecation);
  if (is(field, java::kStatic)) {
    // `String` is not linked yet, and a class of that name elsewhere would not take a literal.
    const std::string_view type =
        field.type.erased == "~String" ? "java.lang.String" : std::string_view(field.type.erased);
    const bool may_be_constant = type == "java.lang.String" || type.find_first_of(".~[") == std::string_view::npos;
    const bool is_read = value && is(field, java::kFinal) && (may_be_constant || wants_expression(type_, field));
    const auto initial = is_read ? read_initial_value(value, code_, names_) : std::nullopt;
    auto& constant = owner_.static_fields[name];
    if (initial && initial->value && java::fold_cast(type, *initial->value)) constant = cast_expression(type, *initial);
    if (initial && wants_expression(type_, field)) detail.expression = stored_expression(*initial, type);
  }
  keep_detail(std::move(detail), type_.fields.size() - 1, details_.of_members.fields);
}

void DetailsCollector::add_method(TriviaList trivia, TriviaList of_parameters) {
  const auto& method = type_.methods.back();
  add_annotations(trivia);
  add_annotations(of_parameters);
  auto detail = documented(trivia, method.modifiers);
  if (const auto* annotation = find_trivia(trivia, "InlineMe")) detail.inline_me = read_inline_me(*annotation, method);
  keep_detail(std::move(detail), type_.methods.size() - 1, details_.of_members.methods);
}

void DetailsCollector::add_body(std::size_t method, const SyntaxNode& block,
                                std::span<const std::string_view> parameters) {
  const auto& declared = type_.methods[method];
  const bool is_inner_constructor = declared.is_constructor() && owner_.outer != nullptr && !is(type_, java::kStatic);
  if (!wants_expression(type_, declared) || is_inner_constructor) return;
  auto expression = read_short_body(block, declared, parameters, code_, names_);
  if (expression.empty()) return;
  auto& details = details_.of_members.methods;
  details.resize(type_.methods.size());
  details[method].expression = std::move(expression);
}

java::Details DetailsCollector::take(std::size_t inserted) {
  auto& methods = details_.of_members.methods;
  if (!methods.empty()) methods.insert(methods.begin(), inserted, {});
  sort_unique(annotations_);
  for (const auto written : annotations_) {
    details_.of_class.annotations.push_back(names_.types.qualify(without_spaces(written)));
  }
  sort_unique(details_.of_class.annotations);
  return std::move(details_);
}

void DetailsCollector::add_annotations(TriviaList trivia) {
  for (const auto& one : trivia) {
    if (!one.written.empty() && !is_one_of(one.name, {"Override", "Deprecated", "SuppressWarnings"})) {
      annotations_.push_back(one.written);
    }
  }
}

java::MemberDetail DetailsCollector::documented(TriviaList trivia, java::Modifiers modifiers) const {
  java::MemberDetail detail;
  const bool is_api =
      (modifiers & (java::kPublic | java::kProtected)) != 0 && is(type_, java::kPublic | java::kProtected);
  if (const auto* comment = is_api ? find_trivia(trivia, kDocComment) : nullptr) {
    read_member_tags(comment->text, names_.types, detail);
  }
  return detail;
}

}  // namespace classfinder::corpus::source
