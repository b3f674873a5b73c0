#include "corpus/source/tree_sitter.h"

#include <tree_sitter/api.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "corpus/skip_file.h"
#include "corpus/source/preprocess/minified_source.h"

namespace classfinder::corpus::source {
namespace {

using ArenaWord = std::uint64_t;               // No object of tree-sitter's needs more alignment.
constexpr std::size_t kArenaWords = 1U << 20;  // Enough for all but the largest files.

/// Each allocation follows a word that holds its size in bytes.
struct ArenaBlock {
  ArenaWord* begin = nullptr;
  ArenaWord* next = nullptr;
  ArenaWord* end = nullptr;
  bool overflowed = false;

  [[nodiscard]] bool holds(const void* memory) const {
    return !std::less<const void*>()(memory, begin) && std::less<const void*>()(memory, end);
  }
};

thread_local constinit ArenaBlock arena_block;

/// tree-sitter does not check for null; its own allocator ends the process likewise.
void* or_abort(void* memory, std::size_t bytes) {
  if (memory == nullptr && bytes > 0) std::abort();
  return memory;
}

void* arena_malloc(std::size_t bytes) {
  auto& block = arena_block;
  const std::size_t words = 2 + bytes / sizeof(ArenaWord);
  if (words > static_cast<std::size_t>(block.end - block.next)) {
    block.overflowed = true;
    return or_abort(std::malloc(bytes), bytes);
  }
  *block.next = bytes;
  block.next += words;
  return block.next - words + 1;
}

void* arena_calloc(std::size_t count, std::size_t size) {
  return std::memset(arena_malloc(std::max<std::size_t>(count * size, 1)), 0, count * size);
}

void* arena_realloc(void* memory, std::size_t bytes) {
  if (memory == nullptr) return arena_malloc(bytes);
  if (!arena_block.holds(memory)) return or_abort(std::realloc(memory, bytes), bytes);
  const std::size_t had = static_cast<ArenaWord*>(memory)[-1];
  return bytes <= had ? memory : std::memcpy(arena_malloc(bytes), memory, had);
}

void arena_free(void* memory) {
  if (!arena_block.holds(memory)) std::free(memory);
}

}  // namespace

Arena::Arena() {
  static std::once_flag hooked;
  std::call_once(hooked, ts_set_allocator, arena_malloc, arena_calloc, arena_realloc, arena_free);
  thread_local const auto words = std::make_unique_for_overwrite<ArenaWord[]>(kArenaWords);
  arena_block = {words.get(), words.get(), words.get() + kArenaWords};
}

Arena::~Arena() { arena_block = {}; }

bool Arena::overflowed() { return arena_block.overflowed; }

}  // namespace classfinder::corpus::source

extern "C" const TSLanguage* tree_sitter_java();

namespace classfinder::corpus::source {
namespace {

constexpr std::pair<Syntax, std::string_view> kSymbolNames[] = {
    {Syntax::kPackage, "package_declaration"},
    {Syntax::kImport, "import_declaration"},
    {Syntax::kModifiers, "modifiers"},
    {Syntax::kType,
     "type_identifier scoped_type_identifier generic_type array_type integral_type floating_point_type boolean_type "
     "void_type catch_type"},
    {Syntax::kDimensions, "dimensions"},
    {Syntax::kName, "identifier underscore_pattern"},
    {Syntax::kThis, "this"},
    {Syntax::kSuper, "super"},
    {Syntax::kLiteral, "decimal_integer_literal character_literal true false"},
    {Syntax::kNull, "null_literal"},
    {Syntax::kIgnored,
     "type_arguments class_literal permits receiver_parameter break_statement continue_statement module_declaration"},
    {Syntax::kClass, "class_declaration"},
    {Syntax::kInterface, "interface_declaration"},
    {Syntax::kEnum, "enum_declaration"},
    {Syntax::kRecord, "record_declaration"},
    {Syntax::kTypeParameters, "type_parameters"},
    {Syntax::kSuperclass, "superclass"},
    {Syntax::kInterfaces, "super_interfaces extends_interfaces"},
    {Syntax::kMembers, "class_body interface_body enum_body"},
    {Syntax::kEnumMembers, "enum_body_declarations"},
    {Syntax::kEnumConstant, "enum_constant"},
    {Syntax::kVariables, "field_declaration constant_declaration local_variable_declaration"},
    {Syntax::kDeclarator, "variable_declarator"},
    {Syntax::kMethod, "method_declaration"},
    {Syntax::kConstructor, "constructor_declaration"},
    {Syntax::kCompactConstructor, "compact_constructor_declaration"},
    {Syntax::kParameters, "formal_parameters"},
    {Syntax::kParameter, "formal_parameter"},
    {Syntax::kVarargs, "spread_parameter"},
    {Syntax::kThrows, "throws"},
    {Syntax::kBlock, "block constructor_body"},
    {Syntax::kScope, "for_statement catch_clause try_with_resources_statement switch_block switch_rule"},
    {Syntax::kForEach, "enhanced_for_statement"},
    {Syntax::kBinding, "resource catch_formal_parameter instanceof_expression type_pattern record_pattern_component"},
    {Syntax::kLabelled, "labeled_statement switch_label record_pattern"},
    {Syntax::kExpressionStatement, "expression_statement"},
    {Syntax::kReturn, "return_statement"},
    {Syntax::kThrow, "throw_statement"},
    {Syntax::kSynchronized, "synchronized_statement"},
    {Syntax::kConstructorCall, "explicit_constructor_invocation"},
    {Syntax::kAssignment, "assignment_expression"},
    {Syntax::kUpdate, "update_expression"},
    {Syntax::kOperation, "binary_expression unary_expression"},
    {Syntax::kConditional, "ternary_expression"},
    {Syntax::kIf, "if_statement"},
    {Syntax::kCast, "cast_expression"},
    {Syntax::kParentheses, "parenthesized_expression"},
    {Syntax::kLambda, "lambda_expression"},
    {Syntax::kInferredParameters, "inferred_parameters"},
    {Syntax::kFieldAccess, "field_access"},
    {Syntax::kArrayAccess, "array_access"},
    {Syntax::kCall, "method_invocation"},
    {Syntax::kNew, "object_creation_expression"},
    {Syntax::kArguments, "argument_list"},
    {Syntax::kMethodReference, "method_reference"},
};

/// By symbol number; `kNone` for keywords and punctuation.
std::vector<Syntax> classify_symbols() {
  const TSLanguage* language = tree_sitter_java();
  std::vector<Syntax> kinds(ts_language_symbol_count(language), Syntax::kNone);
  for (std::size_t symbol = 0; symbol < kinds.size(); ++symbol) {
    if (ts_language_symbol_type(language, symbol) == TSSymbolTypeRegular) kinds[symbol] = Syntax::kOther;
  }
  for (const auto& [kind, names] : kSymbolNames) {
    for (const auto name : split(names, ' ')) {
      const auto symbol = ts_language_symbol_for_name(language, name.data(), name.size(), true);
      if (symbol == 0) throw Error("built with the wrong Java grammar; rebuild with tree-sitter-java 0.23.5");
      kinds[symbol] = kind;
    }
  }
  return kinds;
}

std::chrono::nanoseconds thread_cpu_time() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

/// Hands out the text in pieces, to look at the clock between them. tree-sitter's own timeout goes by the wall clock,
/// by which a busy machine or a suspended job would lose good files.
struct TimedInput {
  std::string_view text;
  std::chrono::nanoseconds deadline;
  std::size_t cancelled = 0;

  static const char* read(void* payload, std::uint32_t offset, TSPoint /*position*/, std::uint32_t* length) {
    constexpr std::size_t kPiece = 2048;
    auto& self = *static_cast<TimedInput*>(payload);
    if (offset < self.text.size() && thread_cpu_time() > self.deadline) self.cancelled = 1;
    const auto piece = self.text.substr(std::min<std::size_t>(offset, self.text.size()), kPiece);
    *length = piece.size();
    return piece.data();
  }
};

struct TreeDeleter {
  void operator()(TSTree* tree) const {
    if (Arena::overflowed()) ts_tree_delete(tree);
  }
};
using TreePointer = std::unique_ptr<TSTree, TreeDeleter>;

TreePointer run_tree_sitter(const Arena& /*memory*/, std::string_view text, std::chrono::nanoseconds deadline) {
  const std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser(ts_parser_new(), ts_parser_delete);
  if (!ts_parser_set_language(parser.get(), tree_sitter_java())) {
    throw Error("the tree-sitter library is too old for the Java grammar; install version 0.20.3 or later");
  }
  TimedInput input{text, deadline};
  ts_parser_set_cancellation_flag(parser.get(), &input.cancelled);
  TreePointer tree(ts_parser_parse(parser.get(), nullptr, {&input, TimedInput::read, TSInputEncodingUTF8}));
  if (!tree || input.cancelled != 0) throw SkipFile(reason::kTooSlow, "it took over 50 times as long as Java does");
  return tree;
}

bool has_errors(const TreePointer& tree) { return ts_node_has_error(ts_tree_root_node(tree.get())); }

/// Walks with a cursor, since real sources hold expressions 30,000 terms deep. `in_code` turns a range of the tree
/// into one of `code`.
template <class InCode>
std::vector<SyntaxNode> flatten(const TreePointer& tree, std::string_view code, InCode in_code) {
  static const auto kinds = classify_symbols();
  std::vector<SyntaxNode> nodes{{code, 1, Syntax::kOther}};
  nodes.reserve(code.size() / 4);
  std::vector<std::size_t> ancestors{0};
  TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree.get()));
  const std::unique_ptr<TSTreeCursor, decltype(&ts_tree_cursor_delete)> owner(&cursor, ts_tree_cursor_delete);
  for (bool more = ts_tree_cursor_goto_first_child(&cursor); more;) {
    const TSNode node = ts_tree_cursor_current_node(&cursor);
    const TSSymbol symbol = ts_node_symbol(node);
    const Syntax kind = symbol < kinds.size() ? kinds[symbol] : Syntax::kNone;
    if (kind != Syntax::kNone) {
      const auto [begin, end] = in_code(ByteRange{ts_node_start_byte(node), ts_node_end_byte(node)});
      nodes.push_back({code.substr(begin, end - begin), 1, kind});
      if ((kind == Syntax::kOther || kind > Syntax::kIgnored) && ts_tree_cursor_goto_first_child(&cursor)) {
        ancestors.push_back(nodes.size() - 1);
        continue;
      }
    }
    while (more && !ts_tree_cursor_goto_next_sibling(&cursor)) {
      nodes[ancestors.back()].size = nodes.size() - ancestors.back();
      ancestors.pop_back();
      more = !ancestors.empty() && ts_tree_cursor_goto_parent(&cursor);
    }
  }
  return nodes;
}

}  // namespace

TreeSitterParser::TreeSitterParser(std::size_t bytes)
    : deadline_(thread_cpu_time() + std::chrono::seconds(2) + bytes * std::chrono::microseconds(15)) {}

bool TreeSitterParser::accepts(std::string_view text) {
  const Arena arena;
  return !has_errors(run_tree_sitter(arena, minify(text).text, deadline_));
}

std::optional<std::vector<SyntaxNode>> TreeSitterParser::parse(std::string_view text, std::string_view code) {
  const Arena arena;
  const auto minified = minify(text);
  const auto tree = run_tree_sitter(arena, minified.text, deadline_);
  if (has_errors(tree)) return std::nullopt;
  return flatten(tree, code, [&](ByteRange range) { return minified.origin(range); });
}

std::vector<SyntaxNode> TreeSitterParser::parse_leniently(std::string_view text, std::string_view code) {
  const Arena arena;
  // Not minified, since tree-sitter weighs the ways round an error by the bytes that they skip.
  return flatten(run_tree_sitter(arena, text, deadline_), code, std::identity());
}

}  // namespace classfinder::corpus::source
