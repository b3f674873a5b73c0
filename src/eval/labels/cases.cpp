#include "eval/labels/cases.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/sets.h"
#include "base/text/display.h"
#include "classfinder/error.h"
#include "eval/labels/origin_match.h"
#include "java/model/method_pattern.h"
#include "search/query/filter.h"

namespace classfinder::eval {
namespace {

/// A package's own folders, such as `org/apache`, are the same in every origin and must not pass for an owner's name.
OriginDescription describe_origin(const index::Index& index, index::Row row) {
  std::string folders = std::string(index.package(row)) + '/';
  std::replace(folders.begin(), folders.end(), '.', '/');
  const auto before_package = [&](const std::string& path) { return path.substr(0, path.rfind(folders)); };
  const corpus::Origin origin = index.origin(row);
  const std::string file = origin.compiled ? index.class_file(row) : index.source_file(row);
  return {origin.library.project,
          fmt::format("{} {} {}", before_package(origin.location), before_package(file), origin.library.coordinates),
          origin.compiled};
}

search::ResolvedClass find_class(const LabelledClass& label, const search::Searcher& searcher) {
  search::ResolvedClass subject = searcher.resolve(label.name);
  if (label.source.empty() || !subject.row || label.name.find('@') != std::string::npos) return subject;
  const std::vector<index::Row> rows = searcher.index().named(subject.ref.name);
  std::vector<OriginDescription> origins;
  origins.reserve(rows.size());
  for (const index::Row row : rows) origins.push_back(describe_origin(searcher.index(), row));
  const index::Row best = rows[best_origin(label.source, origins)];
  if (best == *subject.row) return subject;
  return searcher.resolve(subject.ref.name + '@' + searcher.index().origin(best).location);
}

/// Whether any version of the candidate is part of the query's project.
bool same_library(const MapCase& pair, const index::Index& index) {
  if (!pair.query.row) return false;
  const auto project = [&](index::Row row) -> const std::string& {
    return index.libraries()[index.library(row)].project;
  };
  const std::vector<index::Row> rows = index.named(pair.candidate.ref.name);
  return std::any_of(rows.begin(), rows.end(),
                     [&](index::Row row) { return project(row) == project(*pair.query.row); });
}

/// The public method that a label names, with qualified or with simple type names; or null.
const java::Method* find_labelled(const java::Members& members, const java::MethodRef& labelled) {
  if (const auto* exact = members.find(labelled)) return exact->declared;
  const std::string wanted = java::short_signature(labelled);
  const auto is_abbreviated = [&](const java::MemberMethod& method) {
    const java::MethodRef full = java::ref_of(*method.declared);
    const auto ends_alike = [](const std::string& a, const std::string& b) { return ('.' + a).ends_with('.' + b); };
    return method.is_api() && java::short_signature(full) == wanted &&
           std::ranges::equal(full.parameters, labelled.parameters, ends_alike);
  };
  const auto found = std::ranges::find_if(members.methods, is_abbreviated);
  return found == members.methods.end() ? nullptr : found->declared;
}

class CaseFinder {
 public:
  CaseFinder(const LabelFile& file, const search::Searcher& searcher, EvalCases& cases)
      : file_(file), searcher_(searcher), cases_(cases) {}

  void add(const RankingLabel& label) {
    try {
      const search::ResolvedClass query = find_class(label.query, searcher_);
      static_cast<void>(search::RowFilter(searcher_.index(), {.to = label.target}));  // It refuses an unknown target.
      cases_.rankings.push_back({{.file = file_.name,
                                  .line = label.line,
                                  .kind = label.kind,
                                  .query = query.ref,
                                  .accepted = indexed_names(label),
                                  .migration = label.migration,
                                  .target = label.target,
                                  .family = label.family},
                                 query});
    } catch (const Error& error) {
      complain(label.line, fmt::format("not measured: {}", error.what()));
    }
  }

  void add(const PairLabel& label) {
    const int line = label.methods.front().line;
    MapCase pair{file_.name};
    try {
      pair.query = find_class(label.query, searcher_);
      pair.candidate = find_class(label.candidate, searcher_);
    } catch (const Error& error) {
      complain(line, fmt::format("{} not measured: {}", counted(label.methods.size(), "method"), error.what()));
      return;
    }
    add_methods(label, pair);
    // Search returns neither a file nor another version of the query.
    if (pair.candidate.row && pair.candidate.ref.name != pair.query.ref.name) {
      const char* const kind = same_library(pair, searcher_.index()) ? "same library" : "another library";
      cases_.rankings.push_back({{file_.name, line, kind, pair.query.ref, {pair.candidate.ref.name}}, pair.query});
    }
    if (!pair.methods.empty()) cases_.maps.push_back(std::move(pair));
  }

 private:
  /// The accepted classes that the index has. Throws if the label accepts some, and the index has none of them.
  std::vector<std::string> indexed_names(const RankingLabel& label) {
    std::vector<std::string> names;
    std::vector<std::string> errors;
    for (const std::string& name : label.accepted) {
      try {
        names.push_back(searcher_.resolve(name).ref.name);
      } catch (const Error& error) {
        errors.emplace_back(error.what());
      }
    }
    if (names.empty() && !errors.empty()) throw Error(errors.front());
    for (const std::string& error : errors) complain(label.line, "measured, but " + error);
    return names;
  }

  void add_methods(const PairLabel& label, MapCase& pair) {
    const java::Members from = searcher_.members(pair.query);
    const java::Members to = searcher_.members(pair.candidate);
    const auto lacks = [](const search::ResolvedClass& type, const java::MethodRef& method) {
      return fmt::format("{} from {} has no public {}", type.ref.name, type.ref.origin, java::signature(method));
    };
    for (MethodLabel method : label.methods) {
      if (!method.scored) continue;
      const java::Method* original = find_labelled(from, method.method);
      if (original == nullptr) {
        complain(method.line, "not measured: " + lacks(pair.query, method.method));
        continue;
      }
      method.method = java::ref_of(*original);
      for (java::Expr& answer : method.accepted) {
        const auto& call = *answer.as<java::CallExpr>();
        if (const java::Method* called = find_labelled(to, call.method)) {
          answer = java::single_call(pair.candidate.ref.name, *called, java::argument_order(call));
        } else {
          complain(method.line, "measured, but " + lacks(pair.candidate, call.method));
        }
      }
      pair.methods.push_back(std::move(method));
    }
  }

  void complain(int line, std::string message) { cases_.problems.push_back({file_.name, line, std::move(message)}); }

  const LabelFile& file_;
  const search::Searcher& searcher_;
  EvalCases& cases_;
};

}  // namespace

EvalCases find_cases(std::span<const LabelFile> files, const search::Searcher& searcher, bool targets) {
  EvalCases cases;
  for (const LabelFile& file : files) {
    const auto earlier = std::ssize(cases.problems);
    for (const auto& problem : file.problems) {
      cases.problems.push_back({problem.file, problem.line, "not measured: " + problem.message});
    }
    CaseFinder finder(file, searcher, cases);
    for (RankingLabel label : file.rankings) {
      if (!targets) label.target.clear();
      finder.add(label);
    }
    for (const PairLabel& label : file.pairs) finder.add(label);
    std::stable_sort(cases.problems.begin() + earlier, cases.problems.end(),
                     [](const auto& a, const auto& b) { return a.line < b.line; });
  }
  if (!cases.rankings.empty() || !cases.maps.empty()) return cases;

  std::string message = "no label can be measured. Check the labels, and that the index holds their corpus.";
  for (const auto& problem : std::span(cases.problems).first(std::min<std::size_t>(cases.problems.size(), 5))) {
    message += fmt::format("\n  {}:{}: {}", problem.file, problem.line, problem.message);
  }
  throw Error(message);
}

}  // namespace classfinder::eval
