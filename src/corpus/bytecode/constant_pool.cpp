#include "corpus/bytecode/constant_pool.h"

#include <algorithm>
#include <bit>

#include "base/text/utf8.h"
#include "corpus/files/names.h"
#include "corpus/limits.h"

namespace classfinder::corpus::bytecode {
namespace {

/// Class files spell a character beyond U+FFFF as two surrogates of three bytes each.
std::string join_surrogates(std::string_view text) {
  std::string joined;
  const auto byte = [&](std::size_t i) -> unsigned { return static_cast<std::uint8_t>(text[i]); };
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i + 5 < text.size() && byte(i) == 0xED && byte(i + 1) >> 4 == 0xA && byte(i + 3) == 0xED) {
      append_utf8(joined, 0x10000 + ((byte(i + 1) & 0xF) << 16 | (byte(i + 2) & 0x3F) << 10 | (byte(i + 4) & 0xF) << 6 |
                                     (byte(i + 5) & 0x3F)));
      i += 5;
    } else {
      joined += text[i];
    }
  }
  return joined;
}

}  // namespace

ConstantPool::ConstantPool(ByteReader& in) : allowance_(kFreeExpansionBytes / 4 + kMaxExpansion * in.rest().size()) {
  constants_.resize(in.u2());
  for (std::size_t i = 1; i < constants_.size(); ++i) {
    constants_[i] = read_constant(in);
    if (constants_[i].tag == ConstantTag::kLong || constants_[i].tag == ConstantTag::kDouble) {
      ++i;  // These take two slots.
    }
  }
}

PoolConstant ConstantPool::read_constant(ByteReader& in) {
  PoolConstant constant{.tag = static_cast<ConstantTag>(in.u1())};
  switch (constant.tag) {
    case ConstantTag::kUtf8:
      constant.text = constant.bytes = in.take(in.u2());
      if (!is_plain_ascii(constant.text)) {
        constant.text = converted_.emplace_front(printable(join_surrogates(constant.text)));
      }
      break;
    case ConstantTag::kLong:
    case ConstantTag::kDouble:
      constant.bytes = in.take(8);
      break;
    case ConstantTag::kClass:
    case ConstantTag::kString:
    case ConstantTag::kMethodType:
    case ConstantTag::kModule:
    case ConstantTag::kPackage:
      constant.first = in.u2();
      break;
    case ConstantTag::kMethodHandle:
      constant.first = in.u1();
      constant.second = in.u2();
      break;
    case ConstantTag::kInteger:
    case ConstantTag::kFloat:
    case ConstantTag::kField:
    case ConstantTag::kMethod:
    case ConstantTag::kInterfaceMethod:
    case ConstantTag::kNameAndType:
    case ConstantTag::kDynamic:
    case ConstantTag::kInvokeDynamic:
      constant.first = in.u2();
      constant.second = in.u2();
      break;
    default:
      malformed("unknown kind of constant, " + std::to_string(static_cast<int>(constant.tag)));
  }
  return constant;
}

const PoolConstant& ConstantPool::at(std::size_t index) const {
  if (index >= constants_.size()) malformed("constant " + std::to_string(index) + " does not exist");
  return constants_[index];
}

const PoolConstant& ConstantPool::expect(std::size_t index, ConstantTag tag) const {
  if (at(index).tag != tag) malformed("constant " + std::to_string(index) + " is of the wrong kind");
  return constants_[index];
}

std::string_view ConstantPool::text(std::size_t index) const {
  const auto text = expect(index, ConstantTag::kUtf8).text;
  spend(text.size() + 1);
  return text;
}

std::string_view ConstantPool::class_name(std::size_t index) const {
  return text(expect(index, ConstantTag::kClass).first);
}

std::u16string ConstantPool::units(std::size_t index) const {
  const auto bytes = expect(index, ConstantTag::kUtf8).bytes;
  spend(bytes.size() + 1);
  std::u16string units;
  for (const char c : bytes) {  // In the JVM's UTF-8, each sequence of one to three bytes is one unit.
    const auto byte = static_cast<std::uint8_t>(c);
    if (is_continuation(c) && !units.empty()) {
      units.back() = static_cast<char16_t>(units.back() << 6 | (byte & 0x3F));
    } else {
      units += static_cast<char16_t>(byte & (byte < 0x80 ? 0x7F : byte < 0xE0 ? 0x1F : 0x0F));
    }
  }
  return units;
}

std::optional<java::ConstantValue> ConstantPool::value(std::size_t index, std::size_t most_bytes) const {
  const PoolConstant& constant = at(index);
  if (constant.tag == ConstantTag::kString && at(constant.first).bytes.size() <= most_bytes) {
    return units(constant.first);
  }
  const std::uint32_t word = std::uint32_t{constant.first} << 16 | constant.second;
  if (constant.tag == ConstantTag::kInteger) return std::bit_cast<std::int32_t>(word);
  if (constant.tag == ConstantTag::kFloat) return std::bit_cast<float>(word);
  if (constant.tag != ConstantTag::kLong && constant.tag != ConstantTag::kDouble) return std::nullopt;
  ByteReader in(constant.bytes);
  const std::uint64_t high = in.u4();
  const std::uint64_t bits = high << 32 | in.u4();
  if (constant.tag == ConstantTag::kLong) return std::bit_cast<std::int64_t>(bits);
  return std::bit_cast<double>(bits);
}

MemberReference ConstantPool::reference(std::size_t index) const {
  if (at(index).tag == ConstantTag::kMethodHandle) index = at(index).second;
  const PoolConstant& constant = at(index);
  const PoolConstant& name_and_type = expect(constant.second, ConstantTag::kNameAndType);
  const bool dynamic = constant.tag == ConstantTag::kDynamic || constant.tag == ConstantTag::kInvokeDynamic;
  return {dynamic ? std::string_view() : class_name(constant.first), text(name_and_type.first),
          text(name_and_type.second)};
}

void ConstantPool::spend(std::size_t bytes) const {
  if (bytes > allowance_) throw SkipFile(reason::kExpandsTooFar, "it repeats its constants or code too often");
  allowance_ -= bytes;
}

}  // namespace classfinder::corpus::bytecode
