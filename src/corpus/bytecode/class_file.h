// The structure of a class file (JVM specification, chapter 4), as views into its bytes; and its nest, which is all the
// class files that one top-level class compiles to.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "corpus/bytecode/constant_pool.h"

namespace classfinder::corpus::bytecode {

/// The newest Java whose class files are known. Newer ones are tried all the same.
inline constexpr int kNewestJava = 25;

enum AccessFlag : std::uint16_t {
  kAccPublic = 0x1,
  kAccPrivate = 0x2,
  kAccProtected = 0x4,
  kAccStatic = 0x8,
  kAccFinal = 0x10,
  kAccSynchronized = 0x20,
  kAccBridge = 0x40,
  kAccVarargs = 0x80,
  kAccNative = 0x100,
  kAccInterface = 0x200,
  kAccAbstract = 0x400,
  kAccSynthetic = 0x1000,
  kAccAnnotation = 0x2000,
  kAccEnum = 0x4000,
  kAccModule = 0x8000,
};

struct Attribute {
  std::string_view name;
  std::string_view bytes;
};

class Attributes {
 public:
  Attributes() = default;
  Attributes(ByteReader& in, const ConstantPool& pool);

  [[nodiscard]] std::span<const Attribute> all() const { return all_; }
  [[nodiscard]] bool has(std::string_view name) const;
  /// No bytes if there is no such attribute.
  [[nodiscard]] ByteReader get(std::string_view name) const;

 private:
  std::vector<Attribute> all_;
};

/// A field or a method.
struct ClassMember {
  std::uint16_t access = 0;  ///< With `kAccSynthetic` also where, before Java 5, an attribute says so.
  std::string_view name;
  std::string_view descriptor;
  Attributes attributes;
};

/// A row of the InnerClasses attribute.
struct InnerClassEntry {
  std::string_view outer;  ///< Empty for a local or anonymous class.
  std::string_view name;   ///< Empty for an anonymous class.
  std::uint16_t access = 0;

  [[nodiscard]] bool is_member() const { return !outer.empty() && !name.empty(); }
};

struct BootstrapMethod {
  std::uint16_t method = 0;
  std::vector<std::uint16_t> arguments;
};

/// Class names are internal ones, such as `java/util/Map$Entry`, unless a member says otherwise.
class ClassFile {
 public:
  /// Throws a `SkipFile`.
  explicit ClassFile(std::string bytes);

  [[nodiscard]] const ConstantPool& pool() const { return pool_; }
  /// 17 for Java 17; 1 to 4 for Java 1.1 to 1.4.
  [[nodiscard]] int java_version() const { return java_version_; }
  /// As declared: for a nested class, those of its `InnerClassEntry`.
  [[nodiscard]] std::uint16_t access() const { return access_; }
  [[nodiscard]] std::string_view name() const { return name_; }
  /// With dots.
  [[nodiscard]] std::string package() const;
  [[nodiscard]] std::string_view superclass() const { return superclass_; }
  [[nodiscard]] std::span<const std::string_view> interfaces() const { return interfaces_; }
  [[nodiscard]] std::span<const ClassMember> fields() const { return fields_; }
  [[nodiscard]] std::span<const ClassMember> methods() const { return methods_; }
  [[nodiscard]] const Attributes& attributes() const { return attributes_; }

  /// The field or method that this class declares under the reference's name and descriptor, or null.
  [[nodiscard]] const ClassMember* find(const MemberReference& member) const;
  [[nodiscard]] const BootstrapMethod& bootstrap(std::size_t index) const;
  /// The Signature attribute of the class or one of its members, or "".
  [[nodiscard]] std::string_view signature(const Attributes& attributes) const;

  /// Null for a top-level class.
  [[nodiscard]] const InnerClassEntry* nesting(std::string_view type) const;
  /// Whether a class is local or anonymous, or a member of one that is.
  [[nodiscard]] bool is_local(std::string_view type) const;
  /// `java.util.Map.Entry` for `java/util/Map$Entry`.
  [[nodiscard]] std::string source_name(std::string_view type) const;

 private:
  std::vector<ClassMember> read_members();
  void read_nestings();
  void read_bootstraps();
  void index_members();

  std::string bytes_;
  ByteReader in_;
  int java_version_;
  ConstantPool pool_;
  std::uint16_t access_ = 0;
  std::string_view name_;
  std::string_view superclass_;
  std::vector<std::string_view> interfaces_;
  std::vector<ClassMember> fields_;
  std::vector<ClassMember> methods_;
  Attributes attributes_;
  std::unordered_map<std::string_view, InnerClassEntry> nestings_;
  std::vector<BootstrapMethod> bootstraps_;
  std::map<std::pair<std::string_view, std::string_view>, const ClassMember*> members_;
};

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
