#include "eval/labels/label_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <numeric>

#include "base/file.h"
#include "base/hash.h"
#include "base/sets.h"
#include "base/text/encoding.h"
#include "base/text/strings.h"
#include "classfinder/error.h"
#include "eval/labels/label_table.h"
#include "java/model/method_pattern.h"

namespace classfinder::eval {
namespace {

/// Word processors turn a hyphen into a dash.
bool means_none(std::string_view cell) { return cell == "-" || cell == "\u2013" || cell == "\u2014"; }

java::MethodRef parse_label_method(std::string_view typed) {
  const auto [name, parameters] = java::parse_method_pattern(typed);
  if (!parameters || !typed.ends_with(')')) {
    throw Error(
        fmt::format("'{}' is no signature such as add(int,java.lang.Object); in a comma-separated file, "
                    "put it in double quotes",
                    typed));
  }
  return {name, *parameters};
}

std::vector<int> unchanged_order(const java::MethodRef& method) {
  std::vector<int> order(method.parameters.size());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

/// Whether the method is static is not known yet. `find_cases` adds the receiver once it has found the method.
java::Expr parse_answer(std::string_view typed, const std::string& candidate) {
  const std::size_t at = typed.find('@');
  java::CallExpr call{.owner = candidate, .method = parse_label_method(trim(typed.substr(0, at)))};
  std::vector<int> order = unchanged_order(call.method);
  if (at != std::string_view::npos) {
    const auto numbers = split(typed.substr(at + 1), ',');
    bool valid = numbers.size() == order.size();
    for (std::size_t i = 0; valid && i < order.size(); ++i) {
      const std::string_view number = trim(numbers[i]);
      const char* const last = number.data() + number.size();
      const auto [end, error] = std::from_chars(number.data(), last, order[i]);
      valid = error == std::errc() && end == last && order[i] >= java::kNoArgument;
    }
    if (!valid) {
      throw Error(fmt::format(
          "'{}' has no argument order such as @1,0 after the signature, with one number for each parameter", typed));
    }
  }
  for (const int taken : order) {
    call.arguments.emplace_back(taken == java::kNoArgument ? java::ExprNode{java::OmittedExpr{}}
                                                           : java::ExprNode{java::ArgumentExpr{taken}});
  }
  return java::Expr({std::move(call)});
}

/// The names in a cell. No name holds a bar, a comma, a semicolon or white space, so any of these may separate them.
std::vector<std::string> names_in(std::string cell) {
  std::ranges::replace_if(
      cell, [](char c) { return std::string_view(",; \t\n").find(c) != std::string_view::npos; }, '|');
  std::vector<std::string> names;
  for (const std::string_view name : split(cell, '|')) {
    if (!name.empty() && !means_none(name) && !contains(names, name)) names.emplace_back(name);
  }
  return names;
}

/// Adds rows to a file. A row that cannot be read throws.
class LabelRowReader {
 public:
  explicit LabelRowReader(LabelFile& file) : file_(file) {}

  void add_ranking(const LabelRow& row) {
    RankingLabel label{.line = row.line,
                       .kind = keyword(row, "kind"),
                       .query = named(row, "query"),
                       .migration = row.is_of_migration(),
                       .family = keyword(row, "family")};
    if (label.migration) {
      label.accepted = names_in(required(row, "accepted"));
      label.target = names_in(row.cell("target"));
    } else if (std::string successor = required(row, "successor"); !means_none(successor)) {
      label.accepted = {std::move(successor)};
    }
    check_new(row,
              {label.query.name, label.query.source, join(label.accepted, "|"), label.kind, join(label.target, "|")});
    file_.rankings.push_back(std::move(label));
  }

  void add_method(const LabelRow& row) {
    const PairLabel pair{named(row, "query"), named(row, "candidate")};
    MethodLabel label{row.line, keyword(row, "kind"), parse_label_method(required(row, "method"))};
    const std::string accepted = required(row, "accepted");
    label.scored = accepted != "?";
    if (label.scored && !means_none(accepted)) {
      for (const std::string_view answer : split(accepted, '|')) {
        label.accepted.push_back(parse_answer(answer, pair.candidate.name));
      }
    }
    std::vector<std::string> key = {pair.query.name, pair.query.source, pair.candidate.name, pair.candidate.source};
    const auto [position, added] = pairs_.emplace(key, file_.pairs.size());
    if (added) file_.pairs.push_back(pair);
    key.push_back(java::signature(label.method));
    check_new(row, key);
    file_.pairs[position->second].methods.push_back(std::move(label));
  }

 private:
  static std::string required(const LabelRow& row, const std::string& column) {
    std::string cell = row.cell(column);
    if (cell.empty()) throw Error(fmt::format("the column '{}' is empty", column));
    return cell;
  }

  /// Rows are grouped by such a word, so a stray full stop or NUL must not start a group of its own.
  static std::string keyword(const LabelRow& row, const std::string& column) {
    std::string word = lower(row.cell(column));
    while (!word.empty() && (word.back() == '.' || word.back() == '\0')) word.pop_back();
    return word;
  }

  static LabelledClass named(const LabelRow& row, const std::string& column) {
    const std::string source = row.cell(column + "_source");
    return {required(row, column), means_none(source) ? "" : source};
  }

  void check_new(const LabelRow& row, const std::vector<std::string>& key) {
    const auto [first, added] = lines_.emplace(key, row.line);
    if (!added) throw Error(fmt::format("line {} labels the same already", first->second));
  }

  LabelFile& file_;
  std::map<std::vector<std::string>, int> lines_;
  std::map<std::vector<std::string>, std::size_t> pairs_;
};

/// The file's own name, so that a report does not depend on where it ran, unless two files share it.
std::string shown_name(const std::string& path, std::span<const std::string> paths) {
  const auto name = std::filesystem::path(path).filename();
  const auto clashes = [&](const std::string& other) {
    return other != path && std::filesystem::path(other).filename() == name;
  };
  return std::any_of(paths.begin(), paths.end(), clashes) ? path : name.string();
}

}  // namespace

LabelFile parse_labels(std::string_view bytes, const std::string& name) {
  const std::vector<LabelRow> rows = label_rows(decode_text(bytes), name);
  if (rows.empty()) throw Error(fmt::format("{} has a header but no labels. Add a row for each.", name));
  LabelFile file{name, hash(bytes)};
  LabelRowReader reader(file);
  for (const LabelRow& row : rows) {
    try {
      row.is_of_map() ? reader.add_method(row) : reader.add_ranking(row);
    } catch (const Error& error) {
      file.problems.push_back({name, row.line, error.what()});
    }
  }
  return file;
}

std::vector<LabelFile> read_labels(std::span<const std::string> paths) {
  if (paths.empty()) throw UsageError("no label file was given. Name one, as in: cf_mpi eval successors.tsv");
  std::vector<LabelFile> files;
  for (auto path = paths.begin(); path != paths.end(); ++path) {
    if (std::find(paths.begin(), path, *path) != path) continue;
    files.push_back(parse_labels(read_file(*path), shown_name(*path, paths)));
  }
  return files;
}

std::string spelling(const java::CallExpr& answer) {
  const std::vector<int> order = java::argument_order(answer);
  if (order == unchanged_order(answer.method)) return java::signature(answer.method);
  return fmt::format("{}@{}", java::signature(answer.method), fmt::join(order, ","));
}

}  // namespace classfinder::eval
