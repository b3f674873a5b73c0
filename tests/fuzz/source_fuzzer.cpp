// Links: cf_source
// Any bytes give either classes or a reason, and the classes can be linked.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "corpus/source/parser.h"
#include "support/java.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace classfinder;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const auto parsed = corpus::parse_source(bytes);
  if (parsed.classes.empty() == parsed.refusal.empty()) std::abort();
  for (std::size_t i = 0; i < parsed.classes.size(); ++i) {
    const auto& [fields, methods] = parsed.details.at(i).of_members;
    if (fields.size() > parsed.classes[i].fields.size() || methods.size() > parsed.classes[i].methods.size()) {
      std::abort();
    }
  }
  if (parsed.classes.empty() || !parsed.detail.empty()) return 0;
  for (const auto& type : test::parse(bytes)) {
    for (const auto& method : type.methods) {
      if (java::signature(method).find(java::kUnresolved) != std::string_view::npos) std::abort();
      const bool forwards = method.body.pattern == java::BodyPattern::kForward;
      if (forwards && (method.body.calls.empty() || method.body.calls.back().arity != method.body.forwarded.size())) {
        std::abort();
      }
    }
  }
  return 0;
}
