#include "report/html.h"

#include <fmt/format.h>

#include "base/text/strings.h"
#include "page_files.h"
#include "report/json.h"
#include "report/text.h"

namespace classfinder::report {

std::string html_page(const Page& page) {
  const Json data = {{"command", page.command}, {"report", Json::parse(page.json)}, {"plots", page.svg}};
  // In JSON, `<` occurs only within strings. Without it, nothing can end the script element that holds the data.
  const auto json =
      escape(data.dump(-1, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace), {{'<', "\\u003c"}});
  return fmt::format(fmt::runtime(kPageHtml), fmt::arg("command", page.command), fmt::arg("style", kPageStyle),
                     fmt::arg("script", kPageScript), fmt::arg("text", markup_text(page.text)), fmt::arg("data", json));
}

}  // namespace classfinder::report
