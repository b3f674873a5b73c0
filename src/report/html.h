// The HTML report: one page that asks for nothing outside itself. Its script draws the JSON report, so whatever a
// corpus holds only ever becomes text.
#pragma once

#include <string>

namespace classfinder::report {

struct Page {
  std::string command;  ///< `search`, `map`, `scan`, `verify` or `eval`.
  std::string json;     ///< The command's JSON report.
  std::string text;     ///< Its text report, for a browser that runs no scripts.
  std::string svg;      ///< A sweep's plots, or empty.
};

[[nodiscard]] std::string html_page(const Page& page);

}  // namespace classfinder::report
