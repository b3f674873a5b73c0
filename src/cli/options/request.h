// Everything that one run of cf_mpi is asked to do, whether by flags or by a job file.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "adapt/adapt.h"
#include "classfinder/settings.h"
#include "cli/options/command_table.h"
#include "corpus/corpus.h"
#include "embed/subword/options.h"
#include "eval/eval.h"
#include "verify/verify.h"

namespace classfinder::cli {

/// A setting as the user typed it.
struct RawSetting {
  std::string name;  ///< As in the table of settings; `grid.NAME` for one axis of a sweep.
  std::vector<std::string> values;
  std::string where;     ///< For messages: `--top`, or `query.yaml, line 3: top`.
  std::string job;       ///< The job file that has it; empty for a flag.
  bool negated = false;  ///< A switch that was spelt with `no-`.
};

/// Where a report goes.
struct OutputDestination {
  std::string path;  ///< Empty for standard output.
  std::string format;
  bool operator==(const OutputDestination&) const = default;
};

struct RunRequest {
  CommandId command = kSearch;
  std::string job;                           ///< The job file, if there is one.
  std::set<std::string, std::less<>> given;  ///< The names of the settings that the user gave.
  std::vector<std::string> warnings;

  std::string index;  ///< Empty for the default one.
  std::vector<std::string> classpath;
  std::vector<std::string> corpus;
  std::vector<std::string> queries;
  std::string candidate;
  std::vector<std::string> labels;
  std::vector<std::string> classes;

  std::string format;
  std::vector<std::string> outputs;
  std::vector<OutputDestination> destinations;  ///< What `format` and `outputs` come to.
  int threads = 0;
  bool quiet = false;

  std::string preset = "default";
  Settings settings;
  corpus::ReadOptions reading;
  bool rebuild = false;
  bool check = false;

  subword::TrainingOptions training;
  bool keep_words = false;
  std::string import_model;
  std::vector<std::string> export_models;

  eval::EvalOptions evaluation;
  std::vector<std::string> axes;  ///< Stands for `grid` in the table of settings.
  eval::SweepOptions sweep;       ///< Without cells unless there is a grid. The last setting varies fastest.
  std::string part;

  std::vector<std::string> replace;
  bool fail_on_findings = false;
  std::string fail_on;  ///< Empty, `classes` or `any`.
  bool find_rules = true;
  adapt::AdaptOptions adapt;
  verify::VerifyOptions verify;  ///< Its seed, memory and sandbox are for every command that runs code.
  std::vector<std::string> rule_files;
  bool cache = true;

  std::vector<std::string> paths;
  bool write = false;
  std::string test;  ///< A command, or `true` for the build's own.
  bool keep_api = false;
};

/// Starts from the preset and applies the settings; of two with one name, the later counts. Throws a `UsageError` for
/// one that is wrong or missing.
[[nodiscard]] RunRequest make_request(CommandId command, const std::string& job,
                                      const std::vector<RawSetting>& settings);

}  // namespace classfinder::cli
