// Parses descriptors and generic signatures (JVM specification, 4.3 and 4.7.9.1) into types.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/bytecode/class_file.h"
#include "java/model/class.h"

namespace classfinder::corpus::bytecode {

/// The type variables in scope, with what each is erased to.
struct TypeVariableScope {
  const TypeVariableScope* outer = nullptr;
  std::map<std::string, std::string, std::less<>> erasures;
};

/// A descriptor is a signature without generics, so one grammar serves both, and for classes, fields and methods.
struct ParsedSignature {
  std::vector<java::TypeParameter> type_parameters;
  std::vector<java::Type> parameters;
  std::vector<java::Type> types;  ///< A class's superclass and interfaces, a field's type, or a method's result.
  std::vector<java::Type> exceptions;
  std::vector<std::string> classes;  ///< Every class that it names, type arguments included.
};

/// Adds the type variables that the signature declares to `scope`. `types` is never empty. Throws a `SkipFile`.
[[nodiscard]] ParsedSignature parse_signature(std::string_view text, const ClassFile& file, TypeVariableScope& scope);
[[nodiscard]] ParsedSignature parse_signature(std::string_view text, const ClassFile& file);

/// The descriptors of a method's parameters, and last that of its result.
[[nodiscard]] std::vector<std::string_view> split_descriptor(std::string_view descriptor);

/// How many slots a value of a type takes on the operand stack and among the locals.
[[nodiscard]] int width_of(std::string_view descriptor);

/// How many parameters the compiler puts before those that a constructor of `type` declares.
[[nodiscard]] std::size_t implicit_parameters(const ClassFile& file, std::string_view type,
                                              std::string_view descriptor);

}  // namespace classfinder::corpus::bytecode
