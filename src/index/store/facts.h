// A class's facts as one self-contained record, which an update can copy without reading it.
#pragma once

#include <string>
#include <string_view>

#include "java/model/class.h"

namespace classfinder::index {

[[nodiscard]] std::string pack_facts(const java::Class& type);

/// Overwrites `type`, reusing its memory. Throws `Malformed`.
void unpack_facts(std::string_view record, java::Class& type);

}  // namespace classfinder::index
