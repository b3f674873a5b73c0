#include "index/format/records.h"

#include "index/format/codec.h"

// Each function binds all of a struct's members, so that a new member does not compile until it is stored. Storing one
// changes the format.
#include <algorithm>

namespace classfinder::index {

template <class Io>
void fields(Io& io, FieldRef<Io, java::Type> type) {
  auto& [erased, generic] = type;
  io(erased, generic);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::TypeParameter> parameter) {
  auto& [name, bounds] = parameter;
  io(name, bounds);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::DeprecationNote> deprecation) {
  auto& [text, targets] = deprecation;
  io(text, targets);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::Field> field) {
  auto& [name, type, modifiers] = field;
  io(name, type, modifiers);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::Parameter> parameter) {
  auto& [name, type] = parameter;
  io(name, type);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::Call> call) {
  auto& [name, arity, receiver, target] = call;
  io(name, arity);
  io.choice(receiver, java::Receiver::kOther);
  io(target);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::Body> body) {
  auto& [calls, reads, writes, locals, pattern, forwarded, returned] = body;  // `pack_class` adds `returned`.
  io(calls, reads, writes, locals);
  io.choice(pattern, java::BodyPattern::kForward);
  io(forwarded);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::Method> method) {
  auto& [name, modifiers, type_parameters, parameters, result, exceptions, body, deprecation] = method;
  io(name, modifiers, type_parameters, parameters, result, exceptions, body, deprecation);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::Class> type) {
  auto& [name, package, kind, modifiers, type_parameters, superclass, interfaces, own_fields, methods, imports,
         deprecation] = type;
  io(name, package);
  io.choice(kind, java::Kind::kAnnotation);
  io(modifiers, type_parameters, superclass, interfaces, own_fields, methods, imports, deprecation);
}

// `Body::returned` of every method follows the class, unless all have the default. So a record of format 1 is also one
// of format 2.
std::string pack_class(const java::Class& type) {
  Encoder encoder;
  encoder(type);
  const auto has_fact = [](const java::Method& method) { return method.body.returned != java::kReturnsOther; };
  if (std::ranges::any_of(type.methods, has_fact)) {
    for (const auto& method : type.methods) encoder(method.body.returned);
  }
  return compress(encoder.bytes());
}

void unpack_class(std::string_view record, java::Class& type) {
  Decoder decoder(decompress(record));
  decoder(type);
  const bool has_returned = !decoder.rest().empty();
  for (auto& method : type.methods) {
    auto& returned = method.body.returned = java::kReturnsOther;
    if (has_returned) decoder(returned);
    if (returned < java::kReturnsThis || returned >= std::ssize(method.parameters)) throw MalformedRecord();
  }
  if (!decoder.rest().empty()) throw MalformedRecord();
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::Documentation> doc) {
  auto& [summary, since, see, recommended, replaces] = doc;
  io(summary, since, see, recommended, replaces);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::ClassDetails> details) {
  auto& [doc, visibility, class_file_release, targets, retention, annotations] = details;
  io.choice(visibility, java::Visibility::kNotInBundleExports);
  io.choice(retention, java::Retention::kRuntime);
  io(class_file_release, targets, annotations, doc);
}

template <class Io>
void fields(Io& io, FieldRef<Io, java::MemberDetail> detail) {
  auto& [expression, inline_me, since, see, deprecation] = detail;
  io(expression, inline_me, since, see, deprecation);
}

namespace {

/// Short records do not shrink, and zstd takes long to find that out.
std::string compress_if_long(std::string_view bytes) {
  constexpr std::size_t kShortestCompressed = 256;
  return bytes.size() < kShortestCompressed ? std::string(1, '\0').append(bytes) : compress(bytes);
}

}  // namespace

std::string pack_details(const java::ClassDetails& details) { return compress_if_long(encode(details)); }

void unpack_details(std::string_view record, java::ClassDetails& details) { decode(decompress(record), details); }

// Only members that have details are stored, each after a number: twice its index, plus 1 for a method.
std::string pack_details(const java::MemberDetails& details) {
  const java::MemberDetail none;
  Encoder encoder;
  for (const auto* list : {&details.fields, &details.methods}) {
    for (std::size_t i = 0; i < list->size(); ++i) {
      if ((*list)[i] != none) encoder(2 * i + (list == &details.methods ? 1 : 0), (*list)[i]);
    }
  }
  return encoder.bytes().empty() ? "" : compress_if_long(encoder.bytes());
}

java::MemberDetails unpack_details(std::string_view record, const java::Class& type) {
  java::MemberDetails details{std::vector<java::MemberDetail>(type.fields.size()),
                              std::vector<java::MemberDetail>(type.methods.size())};
  for (Decoder decoder(record.empty() ? record : decompress(record)); !decoder.rest().empty();) {
    std::size_t number = 0;
    decoder(number);
    auto& list = number % 2 == 1 ? details.methods : details.fields;
    if (number / 2 >= list.size()) throw MalformedRecord();
    decoder(list[number / 2]);
  }
  return details;
}

}  // namespace classfinder::index
