#include "report/sarif.h"

#include <fmt/format.h>

#include "base/text/display.h"
#include "base/text/strings.h"

namespace classfinder::report {

Json sarif_artifact(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                       std::string_view("/-._~$").find(c) != std::string_view::npos;
    uri += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return {{"uri", uri}};
}

/// In SARIF, brackets start a link and braces a placeholder.
Json sarif_message(std::string_view text) {
  return {{"text", escape(printable(text), {{'[', "\\["}, {']', "\\]"}, {'\\', "\\\\"}, {'{', "{{"}, {'}', "}}"}})}};
}

std::string sarif_document(const Json& rules, const Json& results, std::span<const std::string> notes,
                           std::string_view program_version) {
  Json notifications = Json::array();
  for (const auto& note : notes) notifications.push_back({{"level", "note"}, {"message", sarif_message(note)}});
  const Json invocation = {{"executionSuccessful", true}, {"toolExecutionNotifications", notifications}};
  const Json run = {{"tool", {{"driver", {{"name", "ClassFinder"}, {"version", program_version}, {"rules", rules}}}}},
                    {"invocations", Json::array({invocation})},
                    {"results", results}};
  const Json log = {{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/os/schemas/sarif-schema-2.1.0.json"},
                    {"version", "2.1.0"},
                    {"runs", Json::array({run})}};
  return log.dump(2, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace) + '\n';
}

}  // namespace classfinder::report
