// Answers the mapper's questions about types from an index.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/hash.h"
#include "index/index.h"
#include "match/score/type_similarity.h"

namespace classfinder::search {

/// For one thread. Where several origins hold a name, the first in corpus order speaks for it.
class IndexCatalog : public match::TypeCatalog {
 public:
  IndexCatalog(const index::Index& index, embed::Space space) : index_(index), space_(space) {}

  [[nodiscard]] bool inherits(std::string_view type, std::string_view supertype) override;
  [[nodiscard]] std::optional<double> cosine(std::string_view a, std::string_view b) override;

 private:
  struct Entry {
    std::vector<std::string_view> supertypes;
    std::span<const std::int16_t> vector;  ///< Empty if the type is not indexed.
  };
  [[nodiscard]] const Entry& entry(std::string_view name);

  const index::Index& index_;
  embed::Space space_;
  std::unordered_map<std::string, Entry, StringHash, std::equal_to<>> entries_;
};

}  // namespace classfinder::search
