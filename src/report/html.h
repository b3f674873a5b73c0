// The HTML report: one self-contained page. Its script draws the JSON report as text nodes, so nothing that a corpus
// holds can become markup.
#pragma once

#include <string>

namespace classfinder::report {

struct HtmlPage {
  std::string command;  ///< `search`, `map`, `scan`, `verify`, `rules`, `migrate` or `eval`.
  std::string json;     ///< The command's JSON report.
  std::string text;     ///< Its text report, for a browser that runs no scripts.
  std::string svg;      ///< A sweep's plots, or empty.
};

[[nodiscard]] std::string html_page(const HtmlPage& page);

}  // namespace classfinder::report
