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

}  // namespace classfinder::index
