// The Java worker, compiled into the program so that an installed one needs no other file.
#pragma once

#include <string_view>

namespace classfinder::jvm {

/// The bytes of the jar, or none if the build found no JDK.
[[nodiscard]] std::string_view worker_jar();

}  // namespace classfinder::jvm
