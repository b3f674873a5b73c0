// The body of one method of the adapter.
#pragma once

#include <string>
#include <vector>

#include "adapt/adapter/declaration.h"
#include "adapt/java_text.h"

namespace classfinder::adapt {

/// The names of the adapter's own methods, which none of the query's has.
struct WrapperNames {
  std::string wrap;    ///< Static: an adapter around a candidate.
  std::string unwrap;  ///< Static: the reverse.
  std::string rewrap;  ///< As `wrap`, but gives `this` for its own delegate, so that chained calls keep their object.
};

struct Delegation {
  std::vector<std::string> lines;     ///< Empty if there is an obstacle.
  std::string obstacle;               ///< Why the method cannot delegate.
  std::vector<std::string> cautions;  ///< What a reader should know of one that does.
};

[[nodiscard]] Delegation delegate(const AdapterMethod& method, const AdapterDeclaration& adapter,
                                  const WrapperNames& wrappers, ImportList& imports);

}  // namespace classfinder::adapt
