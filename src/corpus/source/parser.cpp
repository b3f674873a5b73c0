#include "corpus/source/parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text/encoding.h"
#include "base/text/utf8.h"
#include "corpus/limits.h"
#include "corpus/skip_file.h"
#include "corpus/source/extract/classes.h"
#include "corpus/source/preprocess/salvage.h"
#include "corpus/source/preprocess/stripped_source.h"
#include "corpus/source/preprocess/token_buffer.h"
#include "corpus/source/tree_sitter.h"

namespace classfinder::corpus {
namespace source {
namespace {

/// Whether a token starts what a template engine or a preprocessor would replace.
bool starts_placeholder(const TokenBuffer& tokens, std::size_t at) {
  const auto token = tokens[at];
  const auto touches_next = tokens.offset(at) + token.size() == tokens.offset(at + 1);
  if (!touches_next) return false;
  if (token == "#") {
    return tokens[at - 1] == "<" || is_one_of(tokens[at + 1], {"if", "ifdef", "ifndef", "set", "foreach", "for",
                                                               "define", "include", "parse", "macro", "warn"});
  }
  if (token == "@" || token == "%") return tokens.is_word(at + 1) && tokens.text(at + 1, at + 3).ends_with(token);
  if (token == "{") {
    return tokens[at + 1] == "%" || (tokens[at + 1] == "{" && tokens[at + 3] == "}" && tokens.is_word(at + 2));
  }
  return (token.ends_with('$') && tokens[at + 1] == "{") || (token == "<" && tokens[at + 1] == "%");
}

/// What a template says is not what its classes will be, so none of it is kept.
void refuse_template(std::string& text, const StrippedSource& code) {
  const TokenBuffer tokens(text);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!starts_placeholder(tokens, at)) continue;
    throw SkipFile(reason::kTemplate, fmt::format("placeholder at line {}", code.line_at(tokens.offset(at))));
  }
}

std::string describe_damage(const std::vector<std::size_t>& offsets, const StrippedSource& code) {
  if (offsets.empty()) return "syntax error";
  const auto more = offsets.size() > 1 ? fmt::format(", and {} more", offsets.size() - 1) : "";
  return fmt::format("syntax error in the declaration at line {}{}", code.line_at(offsets.front()), more);
}

/// What tree-sitter is shown. Names are read from the code, so here they may be anything of the same length.
std::string disguise_names(std::string text) {
  // The grammar takes fewer characters in names than Java does.
  for (char& c : text) c = is_ascii(c) ? c : 'X';
  // Imports are a tenth of a usual file's tokens, unless each path is one name.
  for (auto at = text.find("\nimport "); at != std::string::npos; at = text.find("\nimport ", at)) {
    for (++at; is_word_part(text[at]) || text[at] == ' ' || text[at] == '.'; ++at) {
      if (text[at] == '.' && is_word_part(text[at + 1])) text[at] = '_';
    }
  }
  return text;
}

/// Tries the text as it is, then around the grammar's gaps, then without its errors, which `damage` describes.
std::vector<SyntaxNode> build_tree(StrippedSource& code, std::string& damage) {
  std::string text = disguise_names(code.text);
  TreeSitterParser parser(text.size());
  if (auto tree = parser.parse(text, code.text)) return std::move(*tree);
  bridge_grammar_gaps(text);
  if (auto tree = parser.parse(text, code.text)) return std::move(*tree);
  refuse_template(text, code);
  damage = describe_damage(salvage(text, parser), code);
  code.text.resize(text.size(), '}');
  return parser.parse_leniently(text, code.text);
}

ParsedSource parse_text(std::string text, std::string_view file_name) {
  // Old editors and interrupted copies pad a file with zeros.
  if (const auto last = text.find_last_not_of('\0'); last != std::string::npos) text.resize(last + 1);
  // Source may hold a stray zero in a literal; other files are full of them.
  const auto start = std::string_view(text).substr(0, 1024);
  if (std::ranges::count(start, '\0') * 20 > std::ssize(start)) throw SkipFile(reason::kBinary);
  translate_unicode_escapes(text);
  StrippedSource code = strip(text);
  ParsedSource parsed;
  const auto tree = build_tree(code, parsed.detail);
  SourceFile file{code, TypeScope(tree.front())};
  file.uses_lombok = file.types.imports_lombok() || std::ranges::any_of(code.trivia, [](const Trivia& one) {
                       return one.written.starts_with("lombok.");
                     });
  read_classes(tree.front(), file_name.empty() ? "Main" : file_name, file);
  parsed.classes = std::move(file.classes);
  parsed.details = std::move(file.details);
  parsed.package = file.types.package();
  if (parsed.classes.empty()) parsed.refusal = parsed.detail.empty() ? reason::kNoClass : reason::kNotJava;
  return parsed;
}

}  // namespace
}  // namespace source

ParsedSource parse_source(std::string_view bytes, std::string_view encoding, std::string_view path) {
  const auto file_name = path.substr(path.find_last_of("/!") + 1);
  try {
    check_size(bytes.size(), kMaxFileBytes);
    return source::parse_text(decode_text(bytes, encoding), file_name.substr(0, file_name.find('.')));
  } catch (const SkipFile& refusal) {
    return {.refusal = std::string(refusal.reason()), .detail = refusal.what()};
  }
}

}  // namespace classfinder::corpus
