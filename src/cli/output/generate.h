// The files that `--generate` prints, all made from the tables of commands and settings.
#pragma once

#include <string>
#include <string_view>

namespace classfinder::cli {

/// `what` is `man`, `bash` (completion), `schema` (of job files) or `markdown` (the settings of docs/reference.md).
[[nodiscard]] std::string generate(std::string_view what);

[[nodiscard]] std::string job_schema();

}  // namespace classfinder::cli
