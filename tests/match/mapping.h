// Maps the class `Q` of some inline Java onto its class `R`.
#pragma once

#include <string>
#include <vector>

#include "base/sets.h"
#include "java/model/platform.h"
#include "match/mapper.h"
#include "support/java.h"
#include "support/vocabulary.h"

namespace classfinder::match {

class MappedPair : private TypeCatalog {
 public:
  explicit MappedPair(std::string_view source, Settings settings = {}, const Tokenizer* tokenizer = nullptr)
      : settings_(std::move(settings)),
        classes_{source},
        statistics_(classes_.all()),
        words_(embedder_, statistics_),
        context_{settings_, tokenizer, words_, *this},
        query_(members_of(classes_.find("Q"), classes_, settings_.inherit_depth)),
        candidate_(members_of(classes_.find("R"), classes_, settings_.inherit_depth)),
        mapper_(make_mapper(query_, context_)),
        map_(mapper_->map(candidate_)) {}

  /// `from -> to`, then the argument order if it changes; or `from: reason`.
  [[nodiscard]] std::vector<std::string> methods() {
    std::vector<std::string> lines;
    for (const auto& choice : map_.methods) {
      auto line = query_.declared(choice.from).name;
      if (!choice.mapped) {
        lines.push_back(line + ": " + mapper_->reason_unmapped(candidate_, choice.from));
        continue;
      }
      line += " -> " + candidate_.declared(choice.best->to).name;
      const auto& arguments = choice.best->arguments;
      if (!std::is_sorted(arguments.begin(), arguments.end())) {
        for (const int argument : arguments) line += " " + std::to_string(argument);
      }
      lines.push_back(line);
    }
    return lines;
  }

  [[nodiscard]] std::vector<std::string> fields() const {
    std::vector<std::string> lines;
    lines.reserve(map_.fields.size());
    for (const auto& pair : map_.fields) {
      lines.push_back(query_.declared_field(pair.from).name + " -> " + candidate_.declared_field(pair.to).name);
    }
    return lines;
  }

  /// The best pair of the query's first method.
  [[nodiscard]] const MethodPair& first() const { return map_.methods.at(0).best.value(); }
  [[nodiscard]] const ClassMap& map() const { return map_; }

 private:
  bool inherits(std::string_view type, std::string_view supertype) override {
    if (!classes_.contains(type)) return contains(java::platform_supertypes(type), supertype);
    return contains(members_of(classes_.find(type), classes_).supertypes, supertype);
  }

  const java::LoadedClasses& classes() override { return loaded_; }

  /// Two classes of the source are alike if their names start alike.
  std::optional<double> cosine(std::string_view a, std::string_view b) override {
    if (!classes_.contains(a) || !classes_.contains(b)) return std::nullopt;
    return a.substr(0, 4) == b.substr(0, 4) ? 0.875 : 0.5;
  }

  Settings settings_;
  test::Classes classes_;
  java::LoadedClasses loaded_{classes_};
  test::RandomEmbedder embedder_;
  test::CountedStatistics statistics_;
  WordTable words_;
  MatchContext context_;
  AnalyzedClass query_;
  AnalyzedClass candidate_;
  std::unique_ptr<Mapper> mapper_;
  ClassMap map_;
};

}  // namespace classfinder::match
