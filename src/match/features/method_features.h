// What is worked out about one class's methods for comparing them, each part only when it is first needed.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "match/context.h"
#include "match/features/analyzed_class.h"
#include "match/features/method_names.h"

namespace classfinder::match {

class MethodFeatureCache {
 public:
  /// `field_names` [fields] are the names that the fields are to bear; empty for their own.
  MethodFeatureCache(const AnalyzedClass& profile, const Context& context,
                     std::vector<std::string_view> field_names = {});

  [[nodiscard]] const AnalyzedClass& profile() const { return profile_; }
  /// The words of the method, with its calls inlined.
  [[nodiscard]] const TermVector& body(MethodId id);
  [[nodiscard]] const MethodName& name(MethodId id);
  /// The other public methods that plainly do the same.
  [[nodiscard]] const std::vector<MethodId>& synonyms(MethodId id);

 private:
  struct Known {
    std::optional<TermVector> body;
    std::optional<MethodName> name;
    std::optional<std::vector<MethodId>> synonyms;
  };

  const AnalyzedClass& profile_;
  const Context& context_;
  std::vector<std::string_view> field_names_;
  std::optional<MethodNamer> namer_;
  std::vector<Known> known_;
};

}  // namespace classfinder::match
