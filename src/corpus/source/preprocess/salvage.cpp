#include "corpus/source/preprocess/salvage.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "corpus/source/preprocess/token_buffer.h"

namespace classfinder::corpus::source {
namespace {

bool is_access_word(std::string_view word) { return is_one_of(word, {"public", "protected", "private"}); }

bool is_modifier_word(std::string_view word) {
  return is_access_word(word) || is_one_of(word, {"static", "final", "abstract", "synchronized", "native", "transient",
                                                  "volatile", "strictfp", "default", "sealed"});
}

/// Tokens of one declaration. That of a type ends with its opening brace.
struct DeclarationRange {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t body = 0;     ///< The first opening brace, or 0.
  std::size_t keyword = 0;  ///< With `is_type`: `class` or its like.
  bool is_type = false;
};

class Salvager {
 public:
  Salvager(std::string& text, TreeSitterParser& parser)
      : draft_(text), parser_(parser), unclosed_(std::ranges::count(text, '{') - std::ranges::count(text, '}')) {}

  /// Returns the number of types that are left open.
  std::size_t run() {
    for (std::size_t at = 0; at < draft_.size();) at = draft_[at] == "}" ? close_type(at) : check(declaration(at));
    if (depth_ > 0) damage_.push_back(draft_.offset(draft_.size() - 1));
    return depth_;
  }

  std::vector<std::size_t> damage() && { return std::move(damage_); }

 private:
  [[nodiscard]] bool declares_type(std::size_t at) const {
    return is_one_of(draft_[at], {"class", "interface", "enum", "record"}) && draft_[at - 1] != "." &&
           draft_.is_word(at + 1);
  }

  /// Whether the token is the name in `Type name(...) {`.
  [[nodiscard]] bool declares_method(std::size_t at) const {
    if (!draft_.is_word(at) || draft_[at + 1] != "(") return false;
    if (is_one_of(draft_[at], {"if", "for", "while", "switch", "catch", "try", "synchronized"})) return false;
    const bool after_type =
        draft_.is_word(at - 1) ? !is_one_of(draft_[at - 1], {"new", "record"}) : is_one_of(draft_[at - 1], {">", "]"});
    return after_type && is_one_of(draft_[draft_.partner(at + 1) + 1], {"{", "throws"});
  }

  /// Whether a brace follows `new Type(...)`.
  [[nodiscard]] bool opens_anonymous_class(std::size_t brace) const {
    if (draft_[brace - 1] != ")") return false;
    auto at = draft_.partner(brace - 1) - 1;
    while (draft_[at] != "new" && (draft_.is_word(at) || is_one_of(draft_[at], {".", "<", ">", ",", "?", "[", "]"}))) {
      --at;
    }
    return draft_[at] == "new";
  }

  /// Ends at its semicolon or closing brace; where that is missing, at what can only be the next declaration.
  DeclarationRange declaration(std::size_t begin) {
    DeclarationRange range{.begin = begin};
    std::vector<bool> holds_members;  // For each open brace.
    std::size_t statement = begin;
    bool assigns = false;
    bool local_type = false;
    for (auto& at = range.end = begin; at < draft_.size(); ++at) {
      const auto token = draft_[at];
      const bool outermost = holds_members.empty();
      const bool starts_member = at > begin && is_access_word(token) && !is_modifier_word(draft_[at - 1]);
      if (outermost && (starts_member || token == "}")) break;
      if (!outermost && unclosed_ > 0 && !holds_members.back() && (starts_member || declares_method(at))) {
        unclosed_ -= std::ssize(holds_members);
        at = starts_member ? at : statement;
        break;
      }
      if (declares_type(at)) {
        local_type = true;
        range.keyword = at;
      }
      assigns = assigns || (outermost && token == "=");
      if (token == "{") {
        range.body = range.body == 0 ? at : range.body;
        range.is_type = outermost && local_type;
        holds_members.push_back(local_type || opens_anonymous_class(at));
      } else if (token == "}") {
        holds_members.pop_back();
      } else if (token != ";") {
        continue;
      }
      statement = at + 1;
      local_type = false;
      if (range.is_type || (holds_members.empty() && (token == ";" || !assigns))) {
        ++at;
        break;
      }
    }
    return range;
  }

  /// The end of the block, or with `;` the list of enum constants, that `at` is in.
  [[nodiscard]] std::size_t find_outside_braces(std::size_t at, std::string_view wanted) const {
    for (int depth = 0; at < draft_.size() && (depth > 0 || !is_one_of(draft_[at], {wanted, "}"})); ++at) {
      depth += draft_[at] == "{" ? 1 : draft_[at] == "}" ? -1 : 0;
    }
    return at;
  }

  bool accepts(std::size_t begin, std::size_t end, std::string_view closing = "") {
    return parser_.accepts(
        fmt::format("{}{}{}{}", depth_ > 0 ? "class A{" : "", draft_.text(begin, end), closing, depth_ > 0 ? "}" : ""));
  }

  /// Returns the token to go on from.
  std::size_t check(const DeclarationRange& range) {
    if (range.is_type) return open_type(range);
    if (accepts(range.begin, range.end)) return range.end;
    damage_.push_back(draft_.offset(range.begin));
    if (range.body != 0 && range.body + 1 < range.end && accepts(range.begin, range.body, "{}")) {
      draft_.blank(range.body + 1, range.end);
      draft_.overwrite(range.end - 1, '}');
    } else {
      draft_.blank(range.begin, range.end);
    }
    return range.end;
  }

  std::size_t open_type(const DeclarationRange& header) {
    if (!accepts(header.begin, header.end, "}") && !shorten(header)) {
      const auto end = std::min(find_outside_braces(header.end, "}") + 1, draft_.size());
      draft_.blank(header.begin, end);
      return end;
    }
    ++depth_;
    if (draft_[header.keyword] != "enum") return header.end;
    const auto end = find_outside_braces(header.end, ";");
    if (!parser_.accepts(fmt::format("enum A{{{}}}", draft_.text(header.end, end)))) {
      damage_.push_back(draft_.offset(header.end));
      draft_.blank(header.end, end);
    }
    return end;
  }

  /// Reduces a broken header to its modifiers and name. False if even those are broken.
  bool shorten(const DeclarationRange& header) {
    damage_.push_back(draft_.offset(header.begin));
    auto first = header.keyword;
    while (first > header.begin && is_modifier_word(draft_[first - 1])) --first;
    draft_.blank(header.begin, first);
    if (accepts(first, header.end, "}")) return true;
    draft_.blank(header.keyword + 2, header.end - 1);
    return accepts(first, header.end, "}");
  }

  std::size_t close_type(std::size_t at) {
    const bool members_follow = at + 1 < draft_.size() && !declares_type(at + 1) && !declares_type(at + 2);
    if (depth_ == 0 || (depth_ == 1 && unclosed_ < 0 && members_follow)) {
      damage_.push_back(draft_.offset(at));
      draft_.blank(at, at + 1);
      ++unclosed_;
    } else {
      --depth_;
    }
    return at + 1;
  }

  TokenBuffer draft_;
  TreeSitterParser& parser_;
  std::ptrdiff_t unclosed_;  ///< Opening less closing braces, of those not yet accounted for.
  std::size_t depth_ = 0;    ///< The types that are open.
  std::vector<std::size_t> damage_;
};

}  // namespace

std::vector<std::size_t> salvage(std::string& text, TreeSitterParser& parser) {
  Salvager salvager(text, parser);
  const auto open_types = salvager.run();
  auto damage = std::move(salvager).damage();
  text.append(open_types, '}');
  return damage;
}

}  // namespace classfinder::corpus::source
