#include "corpus/bytecode/nest.h"

#include "corpus/files/names.h"
#include "corpus/limits.h"

namespace classfinder::corpus::bytecode {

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
  const Nesting* row = file.nesting(file.name());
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
