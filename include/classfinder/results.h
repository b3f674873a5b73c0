// What a search returns: plain structs that mirror the JSON of docs/reference.md.
#pragma once

#include <string>
#include <vector>

namespace classfinder {

/// A class, and where to get it.
struct ClassRef {
  std::string name;         ///< Qualified, with dots for nesting.
  std::string origin;       ///< Such as `src.zip!java.base/java/util/Vector.java`.
  std::string coordinates;  ///< Maven's `group:artifact:version`, or empty.
  std::string license;      ///< An SPDX expression, or empty.
};

/// One term of a score. Present with `Settings::explain`.
struct Term {
  std::string name;
  double value = 0;
  double weight = 0;  ///< The score is the sum of value times weight; 0 marks a term that only informs.
};

struct FieldMatch {
  std::string from;
  std::string to;
  double score = 0;
  std::vector<Term> terms;
  bool incidental = false;  ///< Callers cannot reach the field, and the two names are unrelated. Reports leave it out.
};

/// Signatures are erased and qualified, without spaces: `add(int,java.lang.Object)`, `<init>(int)`.
struct MethodMatch {
  std::string from;
  std::string to;              ///< Empty if the method has no replacement.
  std::vector<int> arguments;  ///< For each parameter of `to`, the original argument that it takes, or -1 for none.
  double score = 0;
  std::string reason;  ///< Why there is no replacement, or why this one was taken over the best-scoring one.
  std::vector<Term> terms;
  /// A constructor that nobody needs: that of a utility class, or an unmapped one that `Settings::methods` does not
  /// name. Reports leave it out.
  bool incidental = false;
};

struct Candidate {
  int rank = 0;  ///< From 1.
  ClassRef type;
  std::vector<ClassRef> copies;  ///< Other versions and shaded copies, folded into this row.
  double score = 0;
  double cosine = 0;
  int embedding_rank = 0;  ///< Its place among the candidates by cosine, from 1; 0 for a pair that was only mapped.
  int mapped = 0;          ///< Methods with a replacement, without constructors.
  int total = 0;           ///< Methods of the query, without constructors.
  std::vector<std::string> notes;
  std::vector<FieldMatch> fields;
  std::vector<MethodMatch> methods;  ///< Every public constructor and method of the query.
  std::vector<Term> terms;
  std::string why{};  ///< The main reasons for its rank, in a few words.
};

struct QueryResult {
  ClassRef query;                  ///< After an error, `name` is the query as it was given.
  std::string error;               ///< Empty if the query was answered.
  std::vector<std::string> notes;  ///< About the query or the whole ranking, such as that nothing fits.
  std::vector<Candidate> candidates;
  bool nothing_fits = false;  ///< No candidate is worth showing, so text and HTML reports give only the notes.
};

}  // namespace classfinder
