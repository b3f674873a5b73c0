// The constant pool of a class file (JVM specification, 4.4).
#pragma once

#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/bytecode/bytes.h"

namespace classfinder::corpus::bytecode {

enum class Tag : std::uint8_t {
  kUnused = 0,
  kUtf8 = 1,
  kInteger = 3,
  kFloat = 4,
  kLong = 5,
  kDouble = 6,
  kClass = 7,
  kString = 8,
  kField = 9,
  kMethod = 10,
  kInterfaceMethod = 11,
  kNameAndType = 12,
  kMethodHandle = 15,
  kMethodType = 16,
  kDynamic = 17,
  kInvokeDynamic = 18,
  kModule = 19,
  kPackage = 20,
};

struct Constant {
  Tag tag = Tag::kUnused;
  std::uint16_t first = 0;  ///< For a method handle, its kind; for a dynamic constant, its bootstrap method.
  std::uint16_t second = 0;
  std::string_view text;
};

/// A field, a method or a dynamic call site, which has no owner.
struct Reference {
  std::string_view owner;  ///< `java/util/Map$Entry`
  std::string_view name;
  std::string_view descriptor;
};

/// Every accessor throws a `SkipFile` if the constant is missing or of another kind. Not for several threads.
class ConstantPool {
 public:
  /// Reads the pool at `in`, whose bytes must outlive it.
  explicit ConstantPool(Bytes& in);
  ConstantPool(const ConstantPool&) = delete;
  ConstantPool& operator=(const ConstantPool&) = delete;

  [[nodiscard]] std::size_t size() const { return constants_.size(); }
  [[nodiscard]] const Constant& at(std::size_t index) const;
  /// As valid UTF-8.
  [[nodiscard]] std::string_view text(std::size_t index) const;
  [[nodiscard]] std::string_view class_name(std::size_t index) const;
  /// Also for a method handle, whose target it gives.
  [[nodiscard]] Reference reference(std::size_t index) const;

  /// A small file can name one long constant or one lambda a million times. So all text that is handed out and all code
  /// that is followed is paid for from an allowance in proportion to the file, which keeps time and memory linear.
  void spend(std::size_t bytes) const;

 private:
  Constant read_constant(Bytes& in);
  [[nodiscard]] const Constant& expect(std::size_t index, Tag tag) const;

  std::vector<Constant> constants_;
  std::forward_list<std::string> converted_;
  mutable std::uint64_t allowance_;
};

}  // namespace classfinder::corpus::bytecode
