// What is known about a Java class beyond its `Class`: its documentation, who may name it, the values of its constants
// and its short bodies. It is kept apart, so that the mapper does not pay for decoding it.
//
// Names of types are as in java/model/class.h, and start with `~` until they are linked.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "java/model/class.h"

namespace classfinder::java {

/// Whether code outside a class's library can name the class; or else the first reason why not.
enum class Visibility : std::uint8_t {
  kVisible,
  kNotPublic,           ///< It, or a class around it, is not public.
  kKotlinInternal,      ///< It, or a class around it, is `internal` in Kotlin, though public in its class file.
  kNotInModuleExports,  ///< Its `module-info` does not export its package, or only to certain modules.
  kNotInBundleExports,  ///< OSGi's `Export-Package` leaves its package out, or marks it as internal.
};

/// A phrase for a note, such as "its module does not export its package". Empty for `kVisible`.
[[nodiscard]] std::string_view describe(Visibility visibility);

/// What a class's modifiers alone say: `kVisible` or `kNotPublic`.
[[nodiscard]] Visibility visibility_of(Modifiers modifiers);

enum class Retention : std::uint8_t { kNoAnnotation, kSource, kClass, kRuntime };

/// Bits for the constants of `java.lang.annotation.ElementType`, in their order.
using AnnotationTargets = std::uint16_t;

/// The bit of a constant such as `METHOD`; 0 for any other word.
[[nodiscard]] AnnotationTargets annotation_target(std::string_view element_type);
/// The targets of an annotation that has no `@Target`: every kind of declaration.
[[nodiscard]] AnnotationTargets default_annotation_targets();
/// The retention of a constant such as `RUNTIME`. Any other word gives the default, `kClass`.
[[nodiscard]] Retention retention_named(std::string_view policy);

/// From a class's Javadoc. All is empty for a class file.
struct Documentation {
  std::string summary;           ///< The first sentence, as plain text of at most 200 bytes.
  std::string since;             ///< As written: `1.8`. A nested class without the tag has that of the class around it.
  std::vector<std::string> see;  ///< The classes and members of `@see`, spelled as `DeprecationNote::targets`.
  std::vector<std::string> recommended;  ///< Classes that the prose says to use instead of this one.
  std::vector<std::string> replaces;     ///< Classes that the prose says this one is to be used instead of.

  bool operator==(const Documentation&) const = default;
};

struct ClassDetails {
  Documentation doc;
  Visibility visibility = Visibility::kVisible;
  std::uint8_t class_file_release = 0;  ///< The Java that its class file needs: 17, or 1 to 4 for 1.1 to 1.4.
  AnnotationTargets annotation_targets = 0;
  Retention retention = Retention::kNoAnnotation;
  /// The annotations on the class, its members and their parameters, sorted; without `@Override`, `@Deprecated` and
  /// `@SuppressWarnings`.
  std::vector<std::string> annotations;

  bool operator==(const ClassDetails&) const = default;
};

/// Of one field, method or constructor. The tags are read only for public and protected ones.
///
/// An expression is Java in the syntax of rule files: `$0 == null ? "" : $0`. Its class names are qualified, it has no
/// type arguments, and its constants are folded into literals of one spelling. It may call what is not public, so it
/// is a candidate for a replacement and must still be checked.
struct MemberDetail {
  /// The value of a static final field. Or the body of a method that is public or static, or of a constructor that
  /// calls `this(...)`, if that is one expression without fields of the object, lambdas or new arrays. `if (c) return
  /// a; return b;` counts as `c ? a : b`.
  std::string expression;
  std::string inline_me;  ///< The expression of Error Prone's `@InlineMe`.
  std::string since;
  std::vector<std::string> see;
  DeprecationNote deprecation;  ///< Of a field. A method's is in its `Method`.

  bool operator==(const MemberDetail&) const = default;
};

/// Parallel to the lists of the `Class`. Until `link`, they may be shorter.
struct MemberDetails {
  std::vector<MemberDetail> fields;
  std::vector<MemberDetail> methods;

  bool operator==(const MemberDetails&) const = default;
};

/// All that reading a class gives beside its `Class`.
struct Details {
  ClassDetails of_class;
  MemberDetails of_members;

  bool operator==(const Details&) const = default;
};

}  // namespace classfinder::java
