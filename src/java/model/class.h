// What is known about a Java class. Source and class files give the same facts.
//
// Type names are qualified, with dots for nesting and `[]` for arrays and varargs: `java.util.Map.Entry[]`. A name that
// its source file alone does not settle (same package, `import a.*`, an inherited member type) starts with `~`, as in
// `~Entry` or `~Map.Entry`, until java/model/link.h resolves it against the corpus.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace classfinder::java {

inline constexpr char kUnresolved = '~';
inline constexpr std::string_view kConstructor = "<init>";
inline constexpr std::string_view kObject = "java.lang.Object";

/// Bits of a `Modifiers`. Those that the language implies are set, such as public on an interface's methods.
enum Modifier : std::uint16_t {
  kPublic = 1U << 0,
  kProtected = 1U << 1,
  kPrivate = 1U << 2,
  kStatic = 1U << 3,
  kFinal = 1U << 4,
  kAbstract = 1U << 5,
  kSynchronized = 1U << 6,  ///< Also for a method that has a synchronized block.
  kNative = 1U << 7,
  kVarargs = 1U << 8,
  kDeprecated = 1U << 9,   ///< By the annotation, the Javadoc tag or the class file's attribute.
  kOnlyThrows = 1U << 10,  ///< The body does nothing but throw.
  kHidden = 1U << 11,      ///< A class nested in one that is not public.
  kSealed = 1U << 12,      ///< A class or interface declared `sealed`; never an enum.
};
using Modifiers = std::uint16_t;

struct Type {
  std::string erased;   ///< `java.util.List`, `int[]`, `void`; a type variable gives its first bound.
  std::string generic;  ///< `java.util.Map<K,? extends E[]>` or `E`, with no other spaces; empty if equal to `erased`.

  [[nodiscard]] const std::string& spelled() const { return generic.empty() ? erased : generic; }
  bool operator==(const Type&) const = default;
};

struct TypeParameter {
  std::string name;
  std::vector<Type> bounds;  ///< Empty for `Object`.
  bool operator==(const TypeParameter&) const = default;
};

/// What a `@deprecated` Javadoc note says. Only hints may read it.
struct DeprecationNote {
  std::string text;  ///< Plain text on one line, at most 300 bytes.
  /// What it names, in order: `a.b.Type`, `~Type#method(int,String)`, `#method`. Parameters are as they were written.
  std::vector<std::string> targets;
  bool operator==(const DeprecationNote&) const = default;
};

struct Field {
  std::string name;
  Type type;
  Modifiers modifiers = 0;
  bool operator==(const Field&) const = default;
};

struct Parameter {
  std::string name;  ///< Empty where a class file has none.
  Type type;
  bool operator==(const Parameter&) const = default;
};

enum class Receiver : std::uint8_t {
  kSelf,   ///< `f()`, `this.f()`, `this(...)`, or a static method of this class.
  kSuper,  ///< `super.f()` or `super(...)`.
  kField,  ///< `field.f()` or `this.field.f()`; `Call::target` is the field's name.
  kType,   ///< `Type.f()` or `new Type(...)`; `Call::target` is the type's name.
  kOther,
};

struct Call {
  std::string name;  ///< `<init>` for a constructor.
  std::uint8_t arity = 0;
  Receiver receiver = Receiver::kOther;
  std::string target;
  bool operator==(const Call&) const = default;
};

/// A body so simple that its meaning can be read off. Casts, boxing and locking do not count.
enum class BodyPattern : std::uint8_t {
  kOther,
  kEmpty,     ///< No statement.
  kConstant,  ///< `return literal;`
  kGetter,    ///< `return field;`
  kSetter,    ///< `field = parameter;`, perhaps followed by `return this;`
  kForward,   ///< One call, the last of `calls`, whose arguments call nothing; its result is returned or dropped, and
              ///< `return this;` may follow.
};

/// Values of `Body::returned`, beside the indexes of parameters.
inline constexpr std::int8_t kReturnsOther = -1;
inline constexpr std::int8_t kReturnsThis = -2;
inline constexpr std::int8_t kReturnsUnknown = -3;  ///< In an index of format 1, which does not record it.

/// Lambdas, anonymous classes and local classes count as part of the body around them. No list repeats an entry.
struct Body {
  std::vector<Call> calls;
  /// Fields of this object or class, by name. Any bare name that is no local counts, since it may be inherited.
  /// `a[i] = x` reads and writes `a`; so does `a++`.
  std::vector<std::string> reads;
  std::vector<std::string> writes;
  std::vector<std::string> locals;
  BodyPattern pattern = BodyPattern::kOther;
  std::vector<std::int8_t>
      forwarded;  ///< For `kForward`: the parameter that each argument is, or -1 for anything else.
  /// The parameter that every `return` gives back unchanged, as `Stack.push` does; or one of the constants above.
  std::int8_t returned = kReturnsOther;
  bool operator==(const Body&) const = default;
};

/// A method or a constructor. The constructors of inner classes and enums have only their declared parameters.
struct Method {
  std::string name;
  Modifiers modifiers = 0;
  std::vector<TypeParameter> type_parameters;
  std::vector<Parameter> parameters;
  Type result;  ///< `void` for a constructor.
  std::vector<Type> exceptions;
  Body body;
  DeprecationNote deprecation;

  [[nodiscard]] bool is_constructor() const { return name == kConstructor; }
  bool operator==(const Method&) const = default;
};

enum class Kind : std::uint8_t { kClass, kInterface, kEnum, kRecord, kAnnotation };

/// A top-level or member type. Local and anonymous classes have no `Class` of their own.
struct Class {
  std::string name;     ///< `java.util.Map.Entry`
  std::string package;  ///< `java.util`
  Kind kind = Kind::kClass;
  Modifiers modifiers = 0;
  std::vector<TypeParameter> type_parameters;
  Type superclass;  ///< Empty for `Object` and for interfaces; otherwise given, even where it is implied.
  std::vector<Type> interfaces;
  std::vector<Field> fields;
  std::vector<Method> methods;  ///< With constructors, and with the members that the language or Lombok generates.
  std::vector<std::string> on_demand_imports;  ///< The packages and types of `import x.*`, for resolving `~` names.
  DeprecationNote deprecation;

  bool operator==(const Class&) const = default;
};

/// Whether a class, field or method has any of the modifiers.
template <class Declaration>
[[nodiscard]] bool is(const Declaration& declaration, unsigned modifiers) {
  return (declaration.modifiers & modifiers) != 0;
}

/// `Entry` for `java.util.Map.Entry`.
[[nodiscard]] std::string_view simple_name(std::string_view name);

/// `Map.Entry` for `java.util.Map.Entry` in the package `java.util`.
[[nodiscard]] std::string_view local_name(std::string_view name, std::string_view package);

/// `java.util.Map$Entry`, as the JVM knows it.
[[nodiscard]] std::string binary_name(const Class& type);

/// Whether the body only makes one call, and hands it each of the method's parameters once and nothing else.
[[nodiscard]] bool forwards_exactly(const Method& method);

/// `parameter` as the value of `Body::returned`, unless returning it would box it or convert it to another primitive.
[[nodiscard]] std::int8_t returned_parameter(const Method& method, int parameter);

/// What identifies a method or constructor within its class. Unlike a `Method*`, it stays valid without the class, and
/// can be sent to another process. Methods travel in this form; `signature` is for output.
struct MethodRef {
  std::string name;
  std::vector<std::string> parameters;  ///< Their erased types, as declared.

  [[nodiscard]] bool is_constructor() const { return name == kConstructor; }
  bool operator==(const MethodRef&) const = default;
  bool operator<(const MethodRef& other) const {
    return name != other.name ? name < other.name : parameters < other.parameters;
  }
};

[[nodiscard]] MethodRef ref_of(const Method& method);
[[nodiscard]] bool refers_to(const MethodRef& ref, const Method& method);

/// `add(int,java.lang.Object)`
[[nodiscard]] std::string signature(const MethodRef& method);
[[nodiscard]] inline std::string signature(const Method& method) { return signature(ref_of(method)); }

}  // namespace classfinder::java
