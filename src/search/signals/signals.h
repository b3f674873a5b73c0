// What is known about one candidate. Each signal is in [0, 1], but for `embedding`, which is a cosine. `--explain`
// prints them, rank/ranking_model.cpp weighs them, and docs/method.md says what each is for.
#pragma once

namespace classfinder::search {

/// The signals of a class alone, which are the same for every query. For ranking, the first three are scaled by
/// how much the class has to do with the query.
struct QualitySignals {
  float popularity = 0;  ///< How many other packages use it, on a scale on which `String` has 1.
  float adoption = 0;    ///< How many other libraries do.
  float modern = 0;      ///< It is in `java.*`, since Java 7 or later.
  float deprecated = 0;
  float superseded = 0;  ///< Its Javadoc recommends another class, though it is not deprecated.
  float outdated = 0;    ///< A later generation of its library has it, or a later version has dropped it.
};

/// With the signals of the pair.
struct RankingSignals : QualitySignals {
  // From the map.
  float coverage = 0;  ///< The share of the query's methods that are mapped, by IDF.
  float platform = 0;  ///< The same for a class of the platform, which costs no new dependency; otherwise 0.
  float state = 0;     ///< How well the query's own fields are mapped.
  float useless = 0;   ///< It replaces under a fifth of the query's methods.

  // How alike the two are.
  float embedding = 0;   ///< Cosine of their vectors.
  float vocabulary = 0;  ///< TF-IDF cosine of all their words.
  float namesake = 0;    ///< They have the same name, since classes move.
  float name = 0;        ///< The words that their names share.
  float members = 0;     ///< The share of the words of the query's public members that its own members have.
  float types = 0;       ///< The share of the less common types in the query's signatures that its own have.
  float shape = 0;    ///< Both are functional interfaces of one shape, or annotations with like targets and retention.
  float javadoc = 0;  ///< TF-IDF cosine of their Javadoc summaries.
  float purpose = 0;  ///< The same between the query's name and its summary, which needs no source of the query.

  // Where the query's static members go.
  float receiver = 0;  ///< They take it as their first argument, and it has methods of their names.
  float product = 0;   ///< They make it.

  // The library as a whole.
  float neighbours = 0;    ///< Its package has classes named like those beside the query.
  float mapped_types = 0;  ///< Its signatures have the types that those in the query's signatures are mapped to.

  // How the authors of a deprecated class name and place its successor. 0 for a query that is not deprecated.
  float family_name = 0;  ///< Likeness of the two names' spelling, within one project.
  float package = 0;      ///< The share of their package names that they have in common.

  // Whether it is a step forward.
  float newer = 0;
  float older = 0;
  float sibling = 0;      ///< It is in the library that is being left.
  float subclass = 0;     ///< It inherits from the query, so it cannot outlive it.
  float specialized = 0;  ///< It extends another class that can be used as it is, and is more widely used.
  float copy = 0;         ///< It is a shaded or vendored copy of the query.

  // Whether the user can take it.
  float inaccessible = 0;  ///< It cannot be named from outside its library.
  float unassignable = 0;  ///< It lacks a supertype that the project uses the query as.
  float internal = 0;      ///< Its package's name says that it is not meant for users.
  float form = 0;          ///< It is another kind of type, or cannot be instantiated as the query can.
  float role = 0;          ///< Only one of the two is an annotation, an exception or a nested class.

  // What the query's documentation says. 0 without hints.
  float recommended = 0;  ///< Its prose recommends the candidate; most for the first that it names.
  float hint = 0;         ///< Its `@deprecated` note names the candidate; likewise.
};

}  // namespace classfinder::search
