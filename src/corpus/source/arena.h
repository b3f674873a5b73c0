// Memory for tree-sitter that is given back all at once. Allocating and freeing nodes one by one is a tenth of a parse.
#pragma once

namespace classfinder::corpus::source {

/// While one lives, what tree-sitter allocates on this thread comes from one block, as far as that lasts. All that was
/// allocated must be out of use by its end. Arenas do not nest, and other uses of tree-sitter still get `malloc`.
class Arena {
 public:
  Arena();
  ~Arena();
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  /// Whether the block ran out, so that objects hold other memory too and must be deleted.
  [[nodiscard]] static bool overflowed();
};

}  // namespace classfinder::corpus::source
