// Reads JSON that a person has edited: with comments, commas at the ends of lists, and keys in any letter case.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace classfinder::rules {

/// Throws an `Error` if the text is not such JSON, has a key twice, or nests more than 64 deep. Each object gains the
/// key `kLinesKey`, for `line_in`.
[[nodiscard]] nlohmann::json parse_edited_json(std::string text);

inline constexpr const char* kLinesKey = "\n";

/// The value of a key in any letter case, or null.
[[nodiscard]] const nlohmann::json* value_in(const nlohmann::json& object, std::string_view key);

/// The line of an object's key; or if it lacks the key, that on which it starts.
[[nodiscard]] int line_in(const nlohmann::json& object, const std::string& key = "");

}  // namespace classfinder::rules
