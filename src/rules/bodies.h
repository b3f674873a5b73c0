// A member's own body as a candidate for its replacement. Calls to its library are inlined, so that
// `Util.newList()` can become `new java.util.ArrayList()`, and a constant its value.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/subjects.h"

namespace classfinder::rules {

/// For one thread. It keeps the classes that it has decoded.
class Bodies {
 public:
  struct DecodedClass {
    java::Class type;
    java::MemberDetails details;
  };

  explicit Bodies(const index::Index& index) : index_(index) {}

  /// Empty if the index has none for it.
  [[nodiscard]] const java::MemberDetail& detail_of(const SubjectClass& owner, const SubjectMember& member);

  /// The expression as it is, and with its calls inlined. A body names no overload, so each that has the right number
  /// of parameters gives a variant. None if the text is empty.
  [[nodiscard]] std::vector<java::Expr> variants(const SubjectClass& owner, const std::string& text);

 private:
  [[nodiscard]] const DecodedClass* decoded(const SubjectClass& owner, const std::string& name);
  [[nodiscard]] std::vector<java::Expr> inlined(const SubjectClass& owner, const java::Expr& expr, int depth);
  [[nodiscard]] std::vector<java::Expr> bodies_of(const SubjectClass& owner, const java::Expr& expr);

  const index::Index& index_;
  int nodes_left_ = 0;
  std::map<index::Row, DecodedClass> classes_;
};

}  // namespace classfinder::rules
