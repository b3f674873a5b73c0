#include "corpus/source/grammar_gaps.h"

#include "corpus/source/draft.h"

namespace classfinder::corpus::source {
namespace {

/// Whether `assert` is the name that it could be until Java 1.4.
bool is_assert_a_name(const Draft& draft, std::size_t at) {
  if (is_one_of(draft[at + 1], {"=", ".", "["})) return true;
  // As a call, `assert (x);` has the facts that it has as a statement, but for the call itself.
  return draft[at + 1] == "(" && is_one_of(draft[draft.partner(at + 1) + 1], {";", "{", "throws"});
}

/// Whether a word that the grammar may take for a keyword is a plain name here.
bool is_plain_name(const Draft& draft, std::size_t at) {
  const auto word = draft[at];
  if (word == "enum") return !draft.is_word(at + 1) || !is_one_of(draft[at + 2], {"{", "implements"});
  if (word == "record") return !draft.is_word(at + 1) || !is_one_of(draft[at + 2], {"(", "<"});
  if (word == "assert") return is_assert_a_name(draft, at);
  if (word == "yield") return is_one_of(draft[at + 1], {"=", ".", "[", ":"});
  if (word == "sealed") return !draft.is_word(at + 1) && draft[at - 1] != "-";
  // The grammar allows `super(...)` and `this(...)` only first in a constructor; a method call may stand anywhere.
  if (word == "super" || word == "this") return draft[at + 1] == "(";
  return is_one_of(word, {"module", "open", "with"});
}

/// Drops `final` and joins qualified names in the pattern that starts at `at`. Returns its end.
std::size_t simplify_pattern(Draft& draft, std::size_t at) {
  int depth = 0;
  for (; at < draft.size(); ++at) {
    const auto token = draft[at];
    if (token == "final") {
      draft.blank(at, at + 1);
    } else if (token == ".") {
      std::size_t name = at + 1;
      if (draft.is_word(name) && draft[name + 1] == "(") {  // Of `a.b.Point(`, the last name is enough.
        std::size_t first = name;
        while (draft[first - 1] == "." && draft.is_word(first - 2)) first -= 2;
        draft.blank(first, name);
      }
    } else if (token == "(" || token == "<") {
      ++depth;
    } else if (depth > 0 && (token == ")" || token == ">")) {
      --depth;
    } else if (draft.is_word(at) ? is_one_of(token, {"when", "case", "instanceof"})
                                 : !is_one_of(token, {"[", "]"}) && (depth == 0 || !is_one_of(token, {",", "?"}))) {
      break;
    }
  }
  return at;
}

/// A label may list several patterns if they bind no name: `case A _, B _`. The first is enough.
void simplify_case(Draft& draft, std::size_t at) {
  const auto first_end = simplify_pattern(draft, at + 1);
  if (draft[first_end - 1] != "_" && draft[first_end - 1] != ")") return;
  auto end = first_end;
  while (draft[end] == ",") end = simplify_pattern(draft, end + 1);
  draft.blank(first_end, end);
}

/// The grammar takes no parentheses around what is assigned to: `(a[i]) = x`.
void unwrap_assigned(Draft& draft, std::size_t close) {
  const auto open = draft.partner(close);
  if (open == draft.size() || draft.is_word(open - 1)) return;
  draft.blank(open, open + 1);
  draft.blank(close, close + 1);
}

}  // namespace

void bridge_grammar_gaps(std::string& text) {
  Draft draft(text);
  for (std::size_t at = 0; at < draft.size(); ++at) {
    const auto token = draft[at];
    if (token == ")" && draft[at + 1] == "=" && draft[at + 2] != "=") unwrap_assigned(draft, at);
    if (!draft.is_word(at)) continue;
    if (token == "module" && draft[at - 1] == "import" && draft.is_word(at + 1)) {
      draft.blank(at, at + 1);
    } else if (token == "case") {
      simplify_case(draft, at);
    } else if (token == "instanceof") {
      simplify_pattern(draft, at + 1);
    } else if (is_plain_name(draft, at)) {
      draft.overwrite(at, '_');
    }
  }
}

}  // namespace classfinder::corpus::source
