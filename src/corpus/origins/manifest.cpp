#include "corpus/origins/manifest.h"

#include "base/text/strings.h"

namespace classfinder::corpus {

std::string manifest_value(std::string_view manifest, std::string_view name) {
  const auto lines = split(manifest, '\n');
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    const auto colon = line->find(':');
    if (colon == std::string_view::npos || line->substr(0, colon) != name) continue;
    std::string value(line->substr(colon + 1));
    while (++line != lines.end() && line->starts_with(' ')) {
      if (value.ends_with('\r')) value.pop_back();
      value += line->substr(1);
    }
    return std::string(trim(value));
  }
  return {};
}

}  // namespace classfinder::corpus
