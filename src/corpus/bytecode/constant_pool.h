// The constant pool of a class file (JVM specification, 4.4), and a bounds-checked reader of its big-endian bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/skip_file.h"
#include "java/model/constant.h"

namespace classfinder::corpus::bytecode {

[[noreturn]] inline void malformed(const std::string& detail) { throw SkipFile(reason::kDamagedClassFile, detail); }

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) malformed("it ends too early");
    const auto taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }
  std::uint8_t u1() { return static_cast<std::uint8_t>(number(1)); }
  std::uint16_t u2() { return static_cast<std::uint16_t>(number(2)); }
  std::uint32_t u4() { return number(4); }

  /// The number of rows of a table. An attribute that is absent, and so has no bytes, has none.
  std::uint16_t rows() { return rest_.empty() ? 0 : u2(); }

 private:
  std::uint32_t number(std::size_t width) {
    std::uint32_t value = 0;
    for (const char byte : take(width)) value = value << 8 | static_cast<std::uint8_t>(byte);
    return value;
  }

  std::string_view rest_;
};

enum class ConstantTag : std::uint8_t {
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

struct PoolConstant {
  ConstantTag tag = ConstantTag::kUnused;
  std::uint16_t first = 0;  ///< For a method handle, its kind; for a dynamic constant, its bootstrap method.
  std::uint16_t second = 0;
  std::string_view text;
  std::string_view bytes;  ///< Of a text, a long or a double, as the file has them.
};

/// A field, a method or a dynamic call site, which has no owner.
struct MemberReference {
  std::string_view owner;  ///< `java/util/Map$Entry`
  std::string_view name;
  std::string_view descriptor;
};

/// Every accessor throws a `SkipFile` if the constant is missing or of another kind. Not for several threads.
class ConstantPool {
 public:
  /// Reads the pool at `in`, whose bytes must outlive it.
  explicit ConstantPool(ByteReader& in);
  ConstantPool(const ConstantPool&) = delete;
  ConstantPool& operator=(const ConstantPool&) = delete;

  [[nodiscard]] std::size_t size() const { return constants_.size(); }
  [[nodiscard]] const PoolConstant& at(std::size_t index) const;
  /// As valid UTF-8.
  [[nodiscard]] std::string_view text(std::size_t index) const;
  [[nodiscard]] std::string_view class_name(std::size_t index) const;
  /// The UTF-16 units of a text, exactly.
  [[nodiscard]] std::u16string units(std::size_t index) const;
  /// The value of a number, or of a string of at most `most_bytes`. Nothing for any other constant.
  [[nodiscard]] std::optional<java::ConstantValue> value(std::size_t index, std::size_t most_bytes) const;
  /// Also for a method handle, whose target it gives.
  [[nodiscard]] MemberReference reference(std::size_t index) const;

  /// A small file can name one long constant or one lambda a million times. So all text that is handed out and all code
  /// that is followed is paid for from an allowance in proportion to the file, which keeps time and memory linear.
  void spend(std::size_t bytes) const;

 private:
  PoolConstant read_constant(ByteReader& in);
  [[nodiscard]] const PoolConstant& expect(std::size_t index, ConstantTag tag) const;

  std::vector<PoolConstant> constants_;
  std::forward_list<std::string> converted_;
  mutable std::uint64_t allowance_;
};

}  // namespace classfinder::corpus::bytecode
