// Parses label files, which say which class should rank first for a query, or how the methods of a pair should map.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "eval/results.h"
#include "java/expr/expr.h"

namespace classfinder::eval {

/// A class as a label names it.
struct LabelledClass {
  std::string name;
  std::string source;  ///< Chooses among the origins that hold the name; may be empty.
  bool operator==(const LabelledClass&) const = default;
};

struct RankingLabel {
  int line = 0;
  std::string kind;
  LabelledClass query;
  std::vector<std::string> accepted;  ///< The successor, or each class that a migration accepts; empty for none.
  bool migration = false;
  std::vector<std::string> target;  ///< A migration's `Settings::to`; empty if it names none.
  std::string family;  ///< Labels of one family are not independent, so cross-validation keeps them together.
};

struct MethodLabel {
  int line = 0;
  std::string kind;
  java::MethodRef method;            ///< Its types may be simple names, as may those of `accepted`.
  bool scored = true;                ///< False for a debatable row.
  std::vector<java::Expr> accepted;  ///< Single calls on the candidate; empty if the method has no replacement.
};

struct PairLabel {
  LabelledClass query;
  LabelledClass candidate;
  std::vector<MethodLabel> methods;  ///< Never empty.
};

struct LabelFile {
  std::string name;  ///< As reports show it.
  std::uint64_t checksum = 0;
  std::vector<RankingLabel> rankings;
  std::vector<PairLabel> pairs;
  std::vector<LabelProblem> problems;  ///< The rows that could not be read.
};

/// Throws if there is no header row that tells the kind of the file.
[[nodiscard]] LabelFile parse_labels(std::string_view bytes, const std::string& name);

/// Throws if a file cannot be read, too.
[[nodiscard]] std::vector<LabelFile> read_labels(std::span<const std::string> paths);

/// An accepted answer as label files spell it: `add(int,java.lang.Object)@1,0`.
[[nodiscard]] std::string spelling(const java::CallExpr& answer);

}  // namespace classfinder::eval
