// Lists every reference that one class file makes to other classes, with its line and its kind.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "corpus/bytecode/class_file.h"
#include "scan/results.h"

namespace classfinder::scan {

struct ClassReference {
  std::string_view type;  ///< As source names it, without array brackets.
  UseKind kind = UseKind::kMention;
  std::string_view target;  ///< As in `ClassUse`; likewise `member` and `line`.
  std::string_view member;
  int line = 0;
  const java::MethodRef* method = nullptr;  ///< What is called or overridden, or null.
};

/// Also gives each method that could override another, as a `kOverride` of the class itself. Throws a `SkipFile`.
void for_each_reference(const corpus::bytecode::ClassFile& file,
                        const std::function<void(const ClassReference&)>& visit);

/// A method that `file` declares or calls, with the parameters that its source has.
[[nodiscard]] java::MethodRef method_ref_of(const corpus::bytecode::ClassFile& file,
                                            const corpus::bytecode::MemberReference& method);

}  // namespace classfinder::scan
