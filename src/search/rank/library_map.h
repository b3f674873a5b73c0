// Maps the types of the library that is being left together, since a library moves as a whole. Before the candidates
// for a `LogFactory` are ranked, the `Log` in its signatures is mapped to the target's `Logger`. Then a class that
// makes a `Logger` scores higher, and the two types count as equal when methods are mapped.
#pragma once

#include <optional>
#include <string_view>

#include "match/score/type_similarity.h"
#include "search/context.h"
#include "search/retrieve/retrieval.h"
#include "search/signals/extractor.h"

namespace classfinder::search {

/// For the few types of its own library that the query's signatures use most, the best of the `target`'s classes, if
/// one is clearly alike. They are chosen by their overviews alone.
[[nodiscard]] TypeMap map_library_types(const ResolvedClass& query, const java::Members& members,
                                        const Retrieval& target, const SearchContext& context,
                                        const Settings& settings);

/// A catalog that also knows which types are mapped to each other.
class MappedTypeCatalog final : public match::TypeCatalog {
 public:
  MappedTypeCatalog(match::TypeCatalog& catalog, const TypeMap& map) : catalog_(catalog), map_(map) {}

  [[nodiscard]] bool inherits(std::string_view type, std::string_view supertype) override {
    return catalog_.inherits(type, supertype);
  }
  [[nodiscard]] std::optional<double> cosine(std::string_view a, std::string_view b) override {
    return catalog_.cosine(a, b);
  }
  [[nodiscard]] const java::LoadedClasses& classes() override { return catalog_.classes(); }
  [[nodiscard]] bool is_mapped(std::string_view from, std::string_view to) override;

 private:
  match::TypeCatalog& catalog_;
  const TypeMap& map_;
};

}  // namespace classfinder::search
