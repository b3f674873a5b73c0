// Reads the files that locations name, such as `/srv/shop.war!WEB-INF/lib/cart.jar!shop/Cart.class`: an absolute
// path, then `!` and the entry for each level of archive.
#pragma once

#include <functional>
#include <string>

namespace classfinder::corpus {

/// The bytes of the file or entry. Throws if it is missing, damaged or over a limit.
[[nodiscard]] std::string read_location(const std::string& location);

/// Returns an entry's bytes, and throws as `read_location` does.
using EntryReader = std::function<std::string()>;

/// Calls `visit` for each file in the archive at a location, in order, and for the last only of several with one name.
/// Names are untrusted: one may contain `..`. Throws if it is no archive, or if what is read expands too far.
void for_each_entry(const std::string& location,
                    const std::function<void(const std::string& name, const EntryReader& read)>& visit);

}  // namespace classfinder::corpus
