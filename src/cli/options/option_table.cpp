// The rows of the table of settings. The help of a switch that is on by default says what its `--no-` form does.
#include "cli/options/options.h"

namespace classfinder::cli {
namespace {

constexpr CommandSet kMappers = kSearch | kMap | kEval | kScan | kAdapt | kVerify;
constexpr CommandSet kRankers = kSearch | kEval | kScan;
constexpr CommandSet kPairs = kMap | kAdapt | kVerify;
constexpr CommandSet kRuleFinders = kRules | kMigrate | kScan;
constexpr CommandSet kRunners = kVerify | kAdapt | kRuleFinders;
constexpr CommandSet kTrainers = kIndex | kTrain;
constexpr std::string_view kSuited = "to suit the corpus";

// A table reads best with a row to a line or two.
// clang-format off
std::vector<CliOption> input_options(RunRequest& r) {
  return {
      {.name = "index", .value = "FILE", .target = &r.index, .help = "The index, an HDF5 file",
       .kind = ValueKind::kPath, .letter = 'i'},
      {.name = "classpath", .value = "PATH", .target = &r.classpath,
       .help = "The jars and class folders that you use. Without --index, they and the JDK are searched; verify and rules "
               "also run with them, and scan takes its libraries' versions from them",
       .commands = kWithDefaultIndex, .kind = ValueKind::kClassPath, .alias = "class-path"},
      {.name = "corpus", .value = "PATH", .target = &r.corpus,
       .help = "Build the index from this folder, archive, @list or jdk, or bring it up to date, before all else",
       .kind = ValueKind::kCorpus},
      {.name = "query", .value = "CLASS", .target = &r.queries, .help = "The class to replace: a name or a file",
       .commands = kSearch | kPairs | kRules, .kind = ValueKind::kClass, .alias = "queries"},
      {.name = "candidate", .value = "CLASS", .target = &r.candidate, .help = "The class to replace it with",
       .commands = kPairs, .kind = ValueKind::kClass},
      {.name = "labels", .value = "FILE", .target = &r.labels, .help = "A table of successors, migrations or method maps",
       .commands = kEval, .kind = ValueKind::kPath},
      {.name = "classes", .value = "PATH", .target = &r.classes, .help = "A project's jar or folder of class files",
       .commands = kScan, .kind = ValueKind::kCorpus},
      {.name = "path", .value = "PATH", .target = &r.paths, .help = "A Maven or Gradle project, or Java source",
       .commands = kMigrate, .kind = ValueKind::kPath, .alias = "paths"},
  };
}

std::vector<CliOption> output_options(RunRequest& r) {
  return {
      {.name = "format", .value = "FORMAT", .target = &r.format, .help = "The format of the report",
       .choices = format_names(), .fallback = "by the output's extension"},
      {.name = "output", .value = "FILE", .target = &r.outputs,
       .help = "Write the report to this file; - is standard output",
       .kind = ValueKind::kPath, .alias = "outputs", .letter = 'o'},
      {.name = "threads", .value = "N", .target = &r.threads, .help = "Threads in each MPI rank",
       .least = 1, .most = 4096, .fallback = "the rank's cores"},
      {.name = "quiet", .target = &r.quiet, .help = "Print no progress and no warnings", .letter = 'q'},
  };
}

std::vector<CliOption> choosing_options(Settings& s) {
  return {
      {.name = "top", .value = "N", .target = &s.top, .help = "Results for each query",
       .commands = kSearch | kScan, .least = 1},
      {.name = "to", .value = "TARGET", .target = &s.to,
       .help = "Look for the replacement only here: jdk for the JDK's API, a package such as org.slf4j, or for "
               "migrate Maven coordinates",
       .commands = kRankers | kRuleFinders},
      {.name = "release", .value = "N", .target = &s.release, .help = "Allow only classes that Java N has or can run",
       .commands = kRankers | kRuleFinders, .least = 1, .most = 99, .fallback = "any"},
      {.name = "include", .value = "PART", .target = &s.include,
       .help = "Keep only candidates from this package or origin", .commands = kRankers},
      {.name = "exclude", .value = "PART", .target = &s.exclude,
       .help = "Drop candidates from this package or origin", .commands = kRankers},
      {.name = "license", .value = "SPDX", .target = &s.licenses,
       .help = "Keep only candidates under this licence, such as Apache-2.0", .commands = kRankers, .alias = "licence"},
      {.name = "methods", .value = "METHOD", .target = &s.methods,
       .help = "Map and rank by only this method of the query: a name or a signature", .commands = kSearch | kPairs},
      {.name = "explain", .target = &s.explain, .help = "Show the terms of each score",
       .commands = kSearch | kMap | kScan | kVerify},
  };
}

std::vector<CliOption> scoring_options(RunRequest& r) {
  Settings& s = r.settings;
  return {
      {.name = "preset", .value = "NAME", .target = &r.preset,
       .help = "Our ranking, or the paper's; other settings override its numbers",
       .commands = kMappers, .choices = {"default", "paper"}},
      {.name = "hints", .target = &s.hints, .help = "Ignore what the query's documentation recommends in its place",
       .commands = kMappers},
      {.name = "candidates", .value = "N", .target = &s.candidates,
       .help = "Nearest classes that go on to the mapper", .commands = kRankers, .least = 1},
      {.name = "type-threshold", .value = "X", .target = &s.type_threshold,
       .help = "The cosine above which two unrelated types count as similar", .commands = kMappers, .least = -1, .most = 1},
      {.name = "field-threshold", .value = "X", .target = &s.field_threshold,
       .help = "The least score of a mapped field", .commands = kMappers, .least = -1, .most = 1},
      {.name = "field-weight", .value = "X", .target = &s.field_weight,
       .help = "The weight of a field's usage against its type", .commands = kMappers, .most = 1},
      {.name = "method-threshold", .value = "X", .target = &s.method_threshold,
       .help = "The least score of a mapped method", .commands = kMappers, .least = -1, .most = 1},
      {.name = "method-weight", .value = "X", .target = &s.method_weight,
       .help = "The weight of a method's words against its parameters", .commands = kMappers, .most = 1},
      {.name = "inline-depth", .value = "N", .target = &s.inline_depth,
       .help = "Levels of calls that count as part of a method's body", .commands = kMappers},
      {.name = "inherit-depth", .value = "N", .target = &s.inherit_depth,
       .help = "Superclasses whose members count, or all", .commands = kMappers, .least = -1, .fallback = "all"},
      {.name = "without", .value = "SIGNAL", .target = &s.without,
       .help = "Leave out this signal of the default preset, to see what it earns", .commands = kMappers},
  };
}

std::vector<CliOption> reading_options(RunRequest& r) {
  return {
      {.name = "include-tests", .target = &r.reading.include_tests, .help = "Index test folders too"},
      {.name = "encoding", .value = "NAME", .target = &r.reading.encoding,
       .help = "The character set of the source files", .fallback = "detected"},
      {.name = "rebuild", .target = &r.rebuild, .help = "Keep nothing of the index that is there"},
  };
}

std::vector<CliOption> training_options(subword::TrainingOptions& t) {
  return {
      {.name = "dimensions", .value = "N", .target = &t.dimensions, .help = "The length of a word's vector",
       .commands = kTrainers, .least = 1},
      {.name = "epochs", .value = "N", .target = &t.epochs, .help = "Passes over the corpus",
       .commands = kTrainers, .fallback = kSuited},
      {.name = "learning-rate", .value = "X", .target = &t.learning_rate, .help = "The learning rate at the start",
       .commands = kTrainers, .most = 1},
      {.name = "window", .value = "N", .target = &t.window, .help = "Words on each side that predict a word",
       .commands = kTrainers, .least = 1},
      {.name = "negatives", .value = "N", .target = &t.negatives, .help = "Wrong words drawn for each right one",
       .commands = kTrainers, .least = 1},
      {.name = "min-count", .value = "N", .target = &t.min_count, .help = "Rarer words are known only by their subwords",
       .commands = kTrainers, .fallback = kSuited},
      {.name = "buckets", .value = "N", .target = &t.buckets, .help = "Vectors that subwords are hashed into",
       .commands = kTrainers, .fallback = kSuited},
      {.name = "min-ngram", .value = "N", .target = &t.min_ngram, .help = "Letters in the shortest subword",
       .commands = kTrainers},
      {.name = "max-ngram", .value = "N", .target = &t.max_ngram, .help = "Letters in the longest subword",
       .commands = kTrainers},
      {.name = "sampling", .value = "X", .target = &t.sampling,
       .help = "Words with a larger share of the text are thinned out", .commands = kTrainers, .most = 1,
       .fallback = kSuited},
      {.name = "training-seed", .value = "N", .target = &t.seed, .help = "The seed of training", .commands = kTrainers},
  };
}

std::vector<CliOption> command_options(RunRequest& r) {
  return {
      {.name = "check", .target = &r.check, .help = "Verify every checksum", .commands = kInfo},

      {.name = "import", .value = "FILE", .target = &r.import_model,
       .help = "Take the word vectors from a fastText .bin, instead of training",
       .commands = kTrainers, .kind = ValueKind::kPath},
      {.name = "export", .value = "FILE", .target = &r.export_models,
       .help = "Then write the word vectors as a fastText .bin or .vec; both, for any other name",
       .commands = kTrainers, .kind = ValueKind::kPath},
      {.name = "keep-words", .target = &r.keep_words,
       .help = "Keep the word vectors, and renew only what is derived from them", .commands = kTrain},
      {.name = "checkpoint", .value = "FILE", .target = &r.training.checkpoint,
       .help = "Save training here after each epoch, and on SIGUSR1 or SIGTERM",
       .commands = kTrain, .kind = ValueKind::kPath, .fallback = "the index, with .checkpoint"},
      {.name = "resume", .target = &r.training.resume, .help = "Continue from the checkpoint, if there is one",
       .commands = kTrain},

      {.name = "grid", .value = "NAME=A,B", .target = &r.axes,
       .help = "Sweep a scoring setting over these values; in a job file, a map from settings to lists",
       .commands = kEval, .alias = "sweep"},
      {.name = "checkpoints", .value = "FOLDER", .target = &r.sweep.checkpoints,
       .help = "Keep a sweep's finished cells here, so that no run measures them again",
       .commands = kEval, .kind = ValueKind::kPath, .fallback = "the first output, or else the job file, with .cells"},
      {.name = "part", .value = "I/N", .target = &r.part,
       .help = "Measure only part I, from 0, of N parts of a sweep; a run without it merges them", .commands = kEval},
      {.name = "targets", .target = &r.evaluation.targets,
       .help = "Search for each migration everywhere, as if its row named no target", .commands = kEval},
      {.name = "baselines", .target = &r.evaluation.baselines, .help = "Do not measure the baselines", .commands = kEval},
      {.name = "ablation", .target = &r.evaluation.ablation,
       .help = "Do not measure the default preset without each of its signals", .commands = kEval},

      {.name = "replace", .value = "NAME", .target = &r.replace,
       .help = "Look for this class or package, instead of what is deprecated", .commands = kScan | kMigrate},
      {.name = "fail-on-findings", .target = &r.fail_on_findings,
       .help = "Exit with 1 if scan finds a class or migrate leaves a use, to fail a build", .commands = kScan | kMigrate},
      {.name = "fail-on", .value = "KIND", .target = &r.fail_on,
       .help = "Exit with 1 if a class is found, or with any also a deprecated member", .commands = kScan,
       .choices = {"classes", "any"}},
      {.name = "find-rules", .target = &r.find_rules, .help = "Look for no expressions for deprecated or unmapped members",
       .commands = kScan | kAdapt | kVerify},
      {.name = "write", .target = &r.write, .help = "Change the files, all or none", .commands = kMigrate},
      {.name = "test", .value = "[COMMAND]", .target = &r.test,
       .help = "Run the build's tests, or this command, on a copy, and leave out the changes that fail them",
       .commands = kMigrate},
      {.name = "keep-api", .target = &r.keep_api, .help = "Change no public or protected signature", .commands = kMigrate},

      {.name = "name", .value = "NAME", .target = &r.adapt.name,
       .help = "The name of the adapter or the recipe, perhaps qualified",
       .commands = kAdapt, .fallback = "from the output's name, or else the query's"},
      {.name = "map", .value = "FILE", .target = &r.adapt.map,
       .help = "Take the method map from this JSON report of verify, map or search, perhaps edited",
       .commands = kAdapt, .kind = ValueKind::kPath},

      {.name = "seed", .value = "N", .target = &r.verify.seed, .help = "The seed of the random calls", .commands = kRunners},
      {.name = "sequences", .value = "N", .target = &r.verify.sequences, .help = "Sequences of calls for each method",
       .commands = kVerify, .least = 1},
      {.name = "time-limit", .value = "SECONDS", .target = &r.verify.time_limit,
       .help = "Methods that are not reached by then are untested", .commands = kVerify, .least = 1},
      {.name = "memory", .value = "MIB", .target = &r.verify.memory, .help = "The JVM's heap",
       .commands = kRunners, .least = 16},
      {.name = "repair", .target = &r.verify.repair,
       .help = "Do not look for another replacement where a method differs or is unmapped", .commands = kVerify},
      {.name = "strict", .target = &r.verify.strict,
       .help = "Count edge cases, such as null or an empty container, as differences", .commands = kVerify},
      {.name = "sandbox", .target = &r.verify.sandbox,
       .help = "Run the classes unconfined, with all your rights: only for code that you trust", .commands = kRunners},

      {.name = "rules", .value = "FILE", .target = &r.rule_files,
       .help = "Take types and rules from this JSON report of rules, perhaps edited, and check them",
       .commands = kRuleFinders, .kind = ValueKind::kPath},
      {.name = "cache", .target = &r.cache, .help = "Neither use nor keep the rules that were found before",
       .commands = kRunners},
  };
}
// clang-format on

}  // namespace

std::vector<CliOption> options_of(RunRequest& request) {
  std::vector<CliOption> table;
  const auto add = [&](OptionCategory group, std::vector<CliOption> rows) {
    for (auto& row : rows) {
      row.group = group;
      table.push_back(std::move(row));
    }
  };
  add(OptionCategory::kInput, input_options(request));
  add(OptionCategory::kCommand, command_options(request));
  add(OptionCategory::kChoosing, choosing_options(request.settings));
  add(OptionCategory::kOutput, output_options(request));
  add(OptionCategory::kScoring, scoring_options(request));
  add(OptionCategory::kReading, reading_options(request));
  add(OptionCategory::kTraining, training_options(request.training));
  return table;
}

}  // namespace classfinder::cli
