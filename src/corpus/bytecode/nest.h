// The class files that one source file compiles to: a class needs those around it and the anonymous ones inside it.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/bytecode/class_file.h"

namespace classfinder::corpus::bytecode {

class Nest {
 public:
  /// Gives the bytes of a file in the same folder, such as `Map$Entry.class`, if it is there.
  using Loader = std::function<std::optional<std::string>(const std::string& file_name)>;

  explicit Nest(Loader loader) : loader_(std::move(loader)) {}

  /// The class with an internal name, or null if it is missing or damaged.
  [[nodiscard]] const ClassFile* find(std::string_view name);

  /// The classes that a member class is declared in, innermost first, as far as they are found.
  [[nodiscard]] std::vector<const ClassFile*> around(const ClassFile& file);

 private:
  Loader loader_;
  std::map<std::string, std::unique_ptr<ClassFile>, std::less<>> files_;
};

/// `java/util/Map` for `java/util/Map$Entry`; also for the paths of class files, without their extension.
[[nodiscard]] std::string_view nest_name(std::string_view name);

}  // namespace classfinder::corpus::bytecode
