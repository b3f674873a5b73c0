#include "corpus/bytecode/details.h"

#include <algorithm>
#include <string>
#include <utility>

#include "base/sets.h"
#include "corpus/bytecode/annotations.h"
#include "corpus/bytecode/declarations.h"
#include "corpus/bytecode/decompiler.h"
#include "corpus/source/expression_text.h"

namespace classfinder::corpus::bytecode {
namespace {

/// Removes a varint of Protocol Buffers from the start of `bytes`, which has one byte in each unit.
std::uint32_t take_varint(std::u16string_view& bytes) {
  std::uint32_t value = 0;
  for (int shift = 0; shift < 32 && !bytes.empty(); shift += 7) {
    const char16_t byte = bytes.front();
    bytes.remove_prefix(1);
    value |= (byte & 0x7FU) << shift;
    if (byte < 0x80) break;
  }
  return value;
}

/// Kotlin's `@Metadata` has, in `d1`, a zero, a table of strings with its length, and then the class as a message of
/// Protocol Buffers. The first field of that is its flags, unless they are those of a public final class.
bool is_kotlin_internal(const ClassFile& file) {
  constexpr std::int32_t kClassKind = 1;
  constexpr std::uint32_t kFlagsTag = 1 << 3;
  constexpr std::uint32_t kVisibilityBits = 0b1110;  // All clear for `internal`.
  const auto metadata = find_annotation(file.attributes(), file.pool(), "Lkotlin/Metadata;");
  if (!metadata) return false;
  std::u16string message;
  for (const auto& [name, constant] : *metadata) {
    if (name == "k" && file.pool().value(constant, 0) != java::ConstantValue(kClassKind)) return false;
    if (name == "d1") message += file.pool().units(constant);
  }
  if (!message.starts_with(u'\0')) return false;
  auto rest = std::u16string_view(message).substr(1);
  const std::size_t table_bytes = take_varint(rest);
  rest.remove_prefix(std::min(table_bytes, rest.size()));
  return take_varint(rest) == kFlagsTag && !rest.empty() && (take_varint(rest) & kVisibilityBits) == 0;
}

void read_annotation_type(const ClassFile& file, java::ClassDetails& details) {
  const auto& pool = file.pool();
  details.retention = java::Retention::kClass;
  if (const auto retention = find_annotation(file.attributes(), pool, "Ljava/lang/annotation/Retention;")) {
    for (const auto& element : *retention) details.retention = java::retention_named(pool.text(element.constant));
  }
  if (const auto targets = find_annotation(file.attributes(), pool, "Ljava/lang/annotation/Target;")) {
    for (const auto& element : *targets) {
      details.annotation_targets |= java::annotation_target(pool.text(element.constant));
    }
  } else {
    details.annotation_targets = java::default_annotation_targets();
  }
}

std::vector<std::string> annotations_in(const ClassFile& file) {
  auto descriptors = annotation_types(file.attributes(), file.pool());
  for (const auto members : {file.fields(), file.methods()}) {
    for (const auto& member : members) {
      for (const auto descriptor : annotation_types(member.attributes, file.pool())) descriptors.push_back(descriptor);
    }
  }
  sort_unique(descriptors);
  std::vector<std::string> names;
  for (const auto descriptor : descriptors) {
    if (descriptor.size() < 3 || descriptor == "Ljava/lang/Deprecated;") continue;
    names.push_back(file.source_name(descriptor.substr(1, descriptor.size() - 2)));
  }
  sort_unique(names);
  return names;
}

std::string inline_me_of(const ClassFile& file, const ClassMember& member, const java::Method& method) {
  const auto elements = find_annotation(member.attributes, file.pool(), "Lcom/google/errorprone/annotations/InlineMe;");
  if (!elements) return {};
  InlineMeAnnotation annotation;
  for (const auto& [name, constant] : *elements) {
    const auto text = file.pool().text(constant);
    // The pool gives a control character as `%0A`, which would be another expression.
    if (text.size() != file.pool().units(constant).size()) return {};
    (name == "replacement" ? annotation.replacement : annotation.imports.emplace_back()) = text;
  }
  return inline_me_expression(annotation, method);
}

void read_member_details(const ClassFile& file, const java::Class& type, java::MemberDetails& details) {
  if (std::ranges::any_of(type.fields, [&](const java::Field& field) { return wants_expression(type, field); })) {
    auto values = decompile_static_values(file);
    for (const auto& field : type.fields) {
      auto& detail = details.fields.emplace_back();
      if (wants_expression(type, field)) detail.expression = std::move(values[field.name]);
    }
  }
  details.methods.reserve(type.methods.size());
  for (const auto& member : file.methods()) {
    if (!is_declared_method(member)) continue;
    const auto& method = type.methods[details.methods.size()];
    auto& detail = details.methods.emplace_back();
    const bool is_inner_constructor =
        method.is_constructor() && file.nesting(file.name()) != nullptr && !is(type, java::kStatic);
    const bool is_generated = type.kind == java::Kind::kEnum && (method.name == "values" || method.name == "valueOf");
    if (wants_expression(type, method) && !is_inner_constructor && !is_generated) {
      detail.expression = decompile_body(file, member);
    }
    detail.inline_me = inline_me_of(file, member, method);
  }
}

}  // namespace

java::Details read_details(const ClassFile& file, Nest& nest, const java::Class& type) {
  java::Details details;
  auto& of_class = details.of_class;
  of_class.class_file_release = static_cast<std::uint8_t>(std::clamp(file.java_version(), 1, UINT8_MAX));
  try {
    const auto is_internal = [](const ClassFile* one) { return is_kotlin_internal(*one); };
    if (is_internal(&file) || std::ranges::any_of(nest.around(file), is_internal)) {
      of_class.visibility = java::Visibility::kKotlinInternal;
    }
    if (type.kind == java::Kind::kAnnotation) read_annotation_type(file, of_class);
    of_class.annotations = annotations_in(file);
    read_member_details(file, type, details.of_members);
  } catch (const SkipFile&) {
    return details;
  }
  return details;
}

}  // namespace classfinder::corpus::bytecode
