#include "migrate/pom_editor.h"

#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "base/text/strings.h"

namespace classfinder::migrate {
namespace {

/// Taken as UTF-8 whatever it declares, so that offsets are those of its bytes.
class PomText {
 public:
  explicit PomText(std::string_view text) : text_(text) {
    document_.load_buffer(text.data(), text.size(), pugi::parse_minimal | pugi::parse_comments, pugi::encoding_utf8);
  }

  [[nodiscard]] pugi::xml_node project() const { return document_.child("project"); }
  [[nodiscard]] pugi::xml_node dependencies() const { return project().child("dependencies"); }
  [[nodiscard]] static std::size_t start(pugi::xml_node element) {
    return static_cast<std::size_t>(element.offset_debug()) - 1;
  }

  /// Past its end tag.
  [[nodiscard]] std::size_t end(pugi::xml_node node) const {
    const auto from = static_cast<std::size_t>(node.offset_debug());
    if (node.type() == pugi::node_comment) return text_.find("-->", from) + 3;
    if (node.type() != pugi::node_element) return from;
    const auto opened = text_.find('>', from);
    if (text_[opened - 1] == '/') return opened + 1;
    return text_.find('>', text_.find("</", node.last_child().empty() ? opened : end(node.last_child()))) + 1;
  }

  /// Empty unless the element starts its line.
  [[nodiscard]] std::string indent(pugi::xml_node element) const {
    const auto line = text_.rfind('\n', start(element)) + 1;
    const auto lead = text_.substr(line, start(element) - line);
    return trim(lead).empty() ? std::string(lead) : "";
  }

  [[nodiscard]] std::string line_end() const { return text_.find("\r\n") == std::string_view::npos ? "\n" : "\r\n"; }

 private:
  std::string_view text_;
  pugi::xml_document document_;
};

Coordinates coordinates_of(pugi::xml_node dependency) {
  const auto part = [&](const char* name) { return std::string(trim(dependency.child_value(name))); };
  return {part("groupId"), part("artifactId"), part("version")};
}

}  // namespace

std::vector<Coordinates> dependencies_in(std::string_view pom) {
  const PomText text(pom);
  std::vector<Coordinates> all;
  for (const auto each : text.dependencies().children("dependency")) all.push_back(coordinates_of(each));
  return all;
}

std::string with_dependency(std::string pom, const Coordinates& artifact, std::string_view scope) {
  const PomText text(pom);
  const auto anchor = text.project().child("artifactId");
  if (anchor.empty()) return pom;
  const std::string step = text.indent(anchor).empty() ? "  " : text.indent(anchor);
  const auto line = [&](int depth, std::string_view content) {
    std::string indented = text.line_end();
    for (int i = 0; i < depth; ++i) indented += step;
    return indented + std::string(content);
  };
  std::string entry = line(2, "<dependency>") + line(3, fmt::format("<groupId>{}</groupId>", artifact.group)) +
                      line(3, fmt::format("<artifactId>{}</artifactId>", artifact.artifact)) +
                      line(3, fmt::format("<version>{}</version>", artifact.version)) +
                      (scope.empty() ? "" : line(3, fmt::format("<scope>{}</scope>", scope))) +
                      line(2, "</dependency>");
  const auto list = text.dependencies();
  if (!list.last_child().empty()) return pom.insert(text.end(list.last_child()), entry);
  entry = "<dependencies>" + entry + line(1, "</dependencies>");
  if (!list.empty()) return pom.replace(PomText::start(list), text.end(list) - PomText::start(list), entry);
  return pom.insert(text.end(text.project().last_child()), line(1, entry));
}

std::string without_dependency(std::string pom, const Coordinates& artifact) {
  const PomText text(pom);
  for (const auto each : text.dependencies().children("dependency")) {
    if (coordinates_of(each).group != artifact.group || coordinates_of(each).artifact != artifact.artifact) continue;
    std::size_t start = PomText::start(each);
    std::size_t end = text.end(each);
    const auto line = pom.rfind('\n', start) + 1;
    const auto next = pom.find('\n', end);
    if (next != std::string::npos && trim(pom.substr(line, start - line)).empty() &&
        trim(pom.substr(end, next - end)).empty()) {
      start = line;
      end = next + 1;
    }
    return pom.erase(start, end - start);
  }
  return pom;
}

}  // namespace classfinder::migrate
