#include "report/html.h"

#include <fmt/format.h>

#include <string_view>

#include "page_files.h"
#include "report/json.h"
#include "report/text.h"

namespace classfinder::report {
namespace {

std::string with_entities(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped += c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string(1, c);
  return escaped;
}

/// In JSON, `<` occurs only within strings. Without it, nothing can end the script element that holds the data.
std::string without_angles(std::string_view json) {
  std::string escaped;
  for (const char c : json) escaped += c == '<' ? "\\u003c" : std::string(1, c);
  return escaped;
}

}  // namespace

std::string html_page(const Page& page) {
  const Json data = {{"command", page.command}, {"report", Json::parse(page.json)}, {"plots", page.svg}};
  return fmt::format(fmt::runtime(kPageHtml), fmt::arg("command", page.command), fmt::arg("style", kPageStyle),
                     fmt::arg("script", kPageScript), fmt::arg("text", with_entities(printable_lines(page.text))),
                     fmt::arg("data", without_angles(data.dump(-1, ' ', true, Json::error_handler_t::replace))));
}

}  // namespace classfinder::report
