// Links: cf_corpus
// Any bytes give a class or a refusal. An input may hold several class files end to end, which make one nest.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>
#include <string_view>

#include "corpus/bytecode/annotations.h"
#include "corpus/bytecode/declarations.h"
#include "corpus/bytecode/details.h"
#include "corpus/files/names.h"

namespace {

using namespace classfinder;

void read_one(const std::string& bytes, corpus::bytecode::Nest& nest) {
  const corpus::bytecode::ClassFile file(bytes);
  const auto type = corpus::bytecode::read_class(file, nest);
  if (!type) return;
  if (read_details(file, nest, *type).of_members.methods.size() > type->methods.size()) std::abort();
  for (const auto& method : type->methods) {
    const auto& body = method.body;
    if (body.pattern == java::BodyPattern::kForward && body.calls.back().arity != body.forwarded.size()) std::abort();
    for (const auto parameter : body.forwarded) {
      if (parameter >= std::ssize(method.parameters)) std::abort();
    }
  }
  for (const auto& method : file.methods()) static_cast<void>(annotation_descriptors(method.attributes, file.pool()));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::map<std::string, std::string> files;
  for (std::string_view rest(reinterpret_cast<const char*>(data), size); !rest.empty();) {
    const std::string bytes(rest.substr(0, rest.find("\xCA\xFE\xBA\xBE", 1)));
    rest.remove_prefix(bytes.size());
    try {
      files.emplace(std::string(corpus::file_name(corpus::bytecode::ClassFile(bytes).name())) + ".class", bytes);
    } catch (const corpus::SkipFile&) {
      continue;
    }
  }
  corpus::bytecode::Nest nest(
      [&](const std::string& name) { return files.contains(name) ? std::optional(files.at(name)) : std::nullopt; });
  for (const auto& file : files) {
    try {
      read_one(file.second, nest);
    } catch (const corpus::SkipFile&) {
      continue;
    }
  }
  return 0;
}
