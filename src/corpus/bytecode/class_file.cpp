#include "corpus/bytecode/class_file.h"

#include <algorithm>

#include "corpus/files/names.h"
#include "corpus/limits.h"

namespace classfinder::corpus::bytecode {
namespace {

int read_java_version(ByteReader& in) {
  if (in.rest().empty()) throw SkipFile(reason::kNotAClassFile, "it is empty");
  if (!in.rest().starts_with("\xCA\xFE\xBA\xBE")) throw SkipFile(reason::kNotAClassFile);
  in.take(6);
  return in.u2() - 44;
}

/// Compilers before Java 9 may leave out of InnerClasses a class that only a descriptor names.
void guess_nesting(std::string& name) {
  const auto start = name.rfind('.') + 1;
  if (name[start] == '$') return;
  for (auto i = start; i + 1 < name.size(); ++i) {
    if (name[i] == '$' && name[i - 1] != '$' && name[i + 1] >= 'A' && name[i + 1] <= 'Z') name[i] = '.';
  }
}

std::string with_dots(std::string_view name) {
  std::string dotted(name);
  std::replace(dotted.begin(), dotted.end(), '/', '.');
  return dotted;
}

}  // namespace

Attributes::Attributes(ByteReader& in, const ConstantPool& pool) {
  for (int count = in.u2(); count > 0; --count) {
    const auto name = pool.text(in.u2());
    all_.push_back({name, in.take(in.u4())});
  }
}

bool Attributes::has(std::string_view name) const {
  return std::any_of(all_.begin(), all_.end(), [&](const Attribute& one) { return one.name == name; });
}

ByteReader Attributes::get(std::string_view name) const {
  const auto found = std::find_if(all_.begin(), all_.end(), [&](const Attribute& one) { return one.name == name; });
  return ByteReader(found == all_.end() ? std::string_view() : found->bytes);
}

ClassFile::ClassFile(std::string bytes)
    : bytes_(std::move(bytes)), in_(bytes_), java_version_(read_java_version(in_)), pool_(in_) {
  access_ = in_.u2();
  name_ = pool_.class_name(in_.u2());
  if (name_.empty() || name_.ends_with('/')) malformed("the class has no name");
  if (const auto index = in_.u2(); index != 0) superclass_ = pool_.class_name(index);
  for (int count = in_.u2(); count > 0; --count) interfaces_.push_back(pool_.class_name(in_.u2()));
  fields_ = read_members();
  methods_ = read_members();
  attributes_ = Attributes(in_, pool_);
  read_nestings();
  read_bootstraps();
  index_members();
  if (const auto* own = nesting(name_)) access_ = own->access | (access_ & kAccSynthetic);
  if (attributes_.has("Synthetic")) access_ |= kAccSynthetic;
}

std::vector<ClassMember> ClassFile::read_members() {
  std::vector<ClassMember> members;
  for (int count = in_.u2(); count > 0; --count) {
    ClassMember member{in_.u2(), pool_.text(in_.u2()), pool_.text(in_.u2()), Attributes(in_, pool_)};
    if (member.attributes.has("Synthetic")) member.access |= kAccSynthetic;
    members.push_back(std::move(member));
  }
  return members;
}

void ClassFile::read_nestings() {
  ByteReader in = attributes_.get("InnerClasses");
  for (int count = in.rows(); count > 0; --count) {
    const auto inner = in.u2();
    InnerClassEntry row;
    if (const auto outer = in.u2(); outer != 0) row.outer = pool_.class_name(outer);
    if (const auto name = in.u2(); name != 0) row.name = pool_.text(name);
    row.access = in.u2();
    if (inner != 0) nestings_.emplace(pool_.class_name(inner), row);
  }
}

void ClassFile::read_bootstraps() {
  ByteReader in = attributes_.get("BootstrapMethods");
  for (int count = in.rows(); count > 0; --count) {
    BootstrapMethod& bootstrap = bootstraps_.emplace_back();
    bootstrap.method = in.u2();
    for (int arguments = in.u2(); arguments > 0; --arguments) bootstrap.arguments.push_back(in.u2());
  }
}

void ClassFile::index_members() {
  for (const auto& method : methods_) members_.emplace(std::pair(method.name, method.descriptor), &method);
  for (const auto& field : fields_) members_.emplace(std::pair(field.name, field.descriptor), &field);
}

std::string ClassFile::package() const {
  const auto end = name_.rfind('/');
  return end == std::string_view::npos ? "" : with_dots(name_.substr(0, end));
}

const ClassMember* ClassFile::find(const MemberReference& member) const {
  const auto found = members_.find({member.name, member.descriptor});
  return found == members_.end() ? nullptr : found->second;
}

const BootstrapMethod& ClassFile::bootstrap(std::size_t index) const {
  if (index >= bootstraps_.size()) malformed("a bootstrap method is missing");
  return bootstraps_[index];
}

std::string_view ClassFile::signature(const Attributes& attributes) const {
  return attributes.has("Signature") ? pool_.text(attributes.get("Signature").u2()) : std::string_view();
}

const InnerClassEntry* ClassFile::nesting(std::string_view type) const {
  const auto found = nestings_.find(type);
  return found == nestings_.end() ? nullptr : &found->second;
}

bool ClassFile::is_local(std::string_view type) const {
  for (int depth = 0; depth < kMaxClassFileDepth; ++depth) {
    pool_.spend(type.size());
    const auto* row = nesting(type);
    if (row == nullptr) return false;
    if (!row->is_member()) return true;
    type = row->outer;
  }
  malformed("a class is nested in itself");
}

std::string ClassFile::source_name(std::string_view type) const {
  std::string members;
  const auto* row = nesting(type);
  for (int depth = 0; row != nullptr && row->is_member(); row = nesting(type)) {
    if (++depth > kMaxClassFileDepth) malformed("a class is nested in itself");
    members.insert(0, '.' + std::string(row->name));
    type = row->outer;
    pool_.spend(members.size() + type.size());
  }
  std::string name = with_dots(type);
  if (java_version_ < 9 && row == nullptr && members.empty() && type != name_) guess_nesting(name);
  return name + members;
}

const ClassFile* Nest::find(std::string_view name) {
  if (const auto known = files_.find(name); known != files_.end()) return known->second.get();
  auto& file = files_[std::string(name)];
  try {
    if (auto bytes = loader_(std::string(file_name(name)) + ".class")) {
      file = std::make_unique<ClassFile>(std::move(*bytes));
      if (file->name() != name) file.reset();
    }
  } catch (const SkipFile&) {
    return nullptr;  // It is reported when its own turn comes.
  }
  return file.get();
}

std::vector<const ClassFile*> Nest::around(const ClassFile& file) {
  std::vector<const ClassFile*> outers;
  const InnerClassEntry* row = file.nesting(file.name());
  for (int depth = 0; row != nullptr && row->is_member() && depth < kMaxClassFileDepth; ++depth) {
    if (const auto* outer = find(row->outer)) outers.push_back(outer);
    row = file.nesting(row->outer);
  }
  return outers;
}

std::string_view nest_name(std::string_view name) {
  const auto start = name.size() - file_name(name).size();
  return name.substr(0, name.find('$', start + 1));
}

}  // namespace classfinder::corpus::bytecode
