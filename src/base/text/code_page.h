// Guesses the code page of text that is not Unicode.
#pragma once

#include <string>
#include <string_view>

namespace classfinder {

inline constexpr std::string_view kWesternCodePage = "WINDOWS-1252";

/// A name that iconv knows. It is Windows-1252 unless the text clearly is in another script.
[[nodiscard]] std::string guess_code_page(std::string_view bytes);

}  // namespace classfinder
