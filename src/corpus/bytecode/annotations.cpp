#include "corpus/bytecode/annotations.h"

#include "corpus/limits.h"

namespace classfinder::corpus::bytecode {
namespace {

struct AnnotationReader {
  ByteReader in;
  const ConstantPool& pool;
  std::vector<std::string_view>& descriptors;
  std::vector<std::string_view>* outermost = nullptr;  ///< If given, it gets the descriptors that are in no value.
  std::vector<AnnotationElement>* elements = nullptr;  ///< If given, it gets the values.

  /// Returns the annotation's own descriptor.
  std::string_view annotation(int depth = 0) {
    const auto type = pool.text(in.u2());
    descriptors.push_back(type);
    if (depth == 0 && outermost != nullptr) outermost->push_back(type);
    for (int count = in.u2(); count > 0; --count) {
      const auto name = in.u2();
      value(name, depth + 1);
    }
    return type;
  }

  void value(std::uint16_t name, int depth) {
    if (depth > kMaxClassFileDepth) throw SkipFile(reason::kTooDeep, "annotation values");
    const auto tag = in.u1();
    if (tag == '@') {
      annotation(depth);
    } else if (tag == '[') {
      for (int count = in.u2(); count > 0; --count) value(name, depth + 1);
    } else {
      const auto constant = in.u2();
      if (tag == 'e' || tag == 'c') descriptors.push_back(pool.text(constant));
      const auto held = tag == 'e' ? in.u2() : constant;
      if (elements != nullptr) elements->push_back({pool.text(name), held});
    }
  }

  /// Passes over what says which type an annotation is on.
  void skip_target() {
    const auto target = in.u1();
    if (target == 0x40 || target == 0x41) {
      in.take(std::size_t{in.u2()} * 6);
    } else if (target <= 0x01 || target == 0x16) {
      in.take(1);
    } else if (target < 0x13 || target > 0x15) {
      in.take(target >= 0x47 ? 3 : 2);
    }
    in.take(std::size_t{in.u1()} * 2);
  }

  void annotations(bool on_types) {
    for (int count = in.rows(); count > 0; --count) {
      if (on_types) skip_target();
      annotation();
    }
  }
};

/// Returns every descriptor.
std::vector<std::string_view> read_annotations(const Attributes& attributes, const ConstantPool& pool,
                                               std::vector<std::string_view>* outermost) {
  std::vector<std::string_view> descriptors;
  for (const auto& [name, bytes] : attributes.all()) {
    AnnotationReader reader{ByteReader(bytes), pool, descriptors, outermost};
    if (name == "AnnotationDefault") reader.value(0, 1);
    if (!name.starts_with("Runtime") || !name.ends_with("Annotations")) continue;
    const int lists = name.ends_with("ParameterAnnotations") ? reader.in.u1() : 1;
    for (int i = 0; i < lists; ++i) reader.annotations(name.ends_with("TypeAnnotations"));
  }
  return descriptors;
}

}  // namespace

bool is_deprecated(const Attributes& attributes, const ConstantPool& pool) {
  if (attributes.has("Deprecated")) return true;
  std::vector<std::string_view> ignored;
  AnnotationReader reader{attributes.get("RuntimeVisibleAnnotations"), pool, ignored};
  for (int count = reader.in.rows(); count > 0; --count) {
    if (reader.annotation() == "Ljava/lang/Deprecated;") return true;
  }
  return false;
}

std::vector<std::string_view> annotation_descriptors(const Attributes& attributes, const ConstantPool& pool) {
  return read_annotations(attributes, pool, nullptr);
}

std::vector<std::string_view> annotation_types(const Attributes& attributes, const ConstantPool& pool) {
  std::vector<std::string_view> types;
  read_annotations(attributes, pool, &types);
  return types;
}

std::optional<std::vector<AnnotationElement>> find_annotation(const Attributes& attributes, const ConstantPool& pool,
                                                              std::string_view descriptor) {
  std::vector<std::string_view> ignored;
  std::vector<AnnotationElement> elements;
  for (const std::string_view attribute : {"RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations"}) {
    AnnotationReader reader{attributes.get(attribute), pool, ignored, nullptr, &elements};
    for (int count = reader.in.rows(); count > 0; --count, elements.clear()) {
      if (reader.annotation() == descriptor) return elements;
    }
  }
  return std::nullopt;
}

}  // namespace classfinder::corpus::bytecode
