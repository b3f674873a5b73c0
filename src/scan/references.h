// Everything by which one class file refers to other classes.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "corpus/bytecode/class_file.h"
#include "report/scan.h"

namespace classfinder::scan {

struct Reference {
  std::string_view type;  ///< As source names it, without array brackets.
  report::UseKind kind = report::UseKind::kMention;
  std::string_view target;  ///< As in `report::Use`; likewise `member` and `line`.
  std::string_view member;
  int line = 0;
};

/// Also gives each method that could override another, as a `kOverride` of the class itself. Throws a `SkipFile`.
void for_each_reference(const corpus::bytecode::ClassFile& file, const std::function<void(const Reference&)>& visit);

/// `add(int,java.lang.Object)` for a method that `file` declares or calls.
[[nodiscard]] std::string signature_of(const corpus::bytecode::ClassFile& file,
                                       const corpus::bytecode::Reference& method);

}  // namespace classfinder::scan
