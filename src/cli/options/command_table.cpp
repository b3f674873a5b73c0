#include "cli/options/command_table.h"

#include <algorithm>

#include "base/sets.h"
#include "base/text/strings.h"

namespace classfinder::cli {

const std::vector<CommandSpec>& commands() {
  static const std::vector<CommandSpec> table = {
      {kIndex,
       "index",
       {{"corpus", true}},
       {"text", "json"},
       "Build an index, or bring it up to date",
       "A CORPUS is a folder, an archive, a .java or .class file, @FILE for a list of these, or the word jdk, which is "
       "worth adding since classes inherit from it. Name the whole corpus each time: only what changed is read, and "
       "what is no longer named is dropped.",
       {{"Index the JDK and your Maven cache", "index jdk ~/.m2 --index libs.h5"},
        {"Index a source tree with its tests", "index src/ --include-tests --index mine.h5"}}},
      {kSearch,
       "search",
       {{"query", true}},
       {"text", "json", "html"},
       "Rank the classes that can replace a class, with their maps",
       "A QUERY is a qualified name, a simple name if only one class has it, or a .java or .class file. Where several "
       "origins hold a name, NAME@PART-OF-ORIGIN chooses one.",
       {{"Find replacements for a class of the JDK", "search java.util.Vector"},
        {"Find what replaces it in Java 11",
         "search org.joda.time.DateTime --to jdk --release 11 --classpath joda-time.jar"},
        {"Rank by only the methods that you call", "search java.util.Hashtable --methods get,put,keys"},
        {"Search an index of your own, and write a page for a browser",
         "search src/OldCache.java --index libs.h5 --output cache.html"}}},
      {kMap,
       "map",
       {{"query"}, {"candidate"}},
       {"text", "json", "html"},
       "Show the field map and the method map of one pair in full",
       "QUERY and CANDIDATE are names or files, as for search.",
       {{"See why each method maps as it does", "map java.util.Vector java.util.ArrayList --explain"}}},
      {kInfo,
       "info",
       {},
       {"text", "json"},
       "Show what an index holds, and the files that it skipped",
       "Each skipped file is listed under its reason.",
       {{"Check an index after copying it", "info --check --index libs.h5"}}},
      {kTrain,
       "train",
       {},
       {"text", "json"},
       "Retrain the embedding from the classes in an index",
       "The corpus is not read again. The index stays whole and usable until the new one takes its place.",
       {{"Retrain, and keep the model for the fasttext program", "train --export words.bin --index libs.h5"},
        {"Use a fastText model of your own", "train --import mine.bin --index libs.h5"}}},
      {kEval,
       "eval",
       {{"labels", true}},
       {"text", "json", "html", "csv", "svg"},
       "Measure answers against labels, and sweep over settings",
       "LABELS are tables of known successors, migrations or method maps. With --grid, each combination of settings is "
       "measured.",
       {{"Measure the ranking beside its baselines", "eval successors.tsv --no-hints --index libs.h5"},
        {"Sweep a setting", "eval maps.tsv --grid method-threshold=0.4,0.5,0.6 --index libs.h5 --output sweep.csv"}}},
      {kScan,
       "scan",
       {{"classes", true}},
       {"text", "json", "html", "sarif"},
       "List the deprecated classes that a project uses, with replacements",
       "CLASSES are the project's jars or folders of class files. Replacements are ranked by the methods that it "
       "calls.",
       {{"Find what a project must replace", "scan target/classes --classpath lib/a.jar:lib/b.jar"},
        {"Plan the move away from a library", "scan app.jar --replace org.joda.time --to jdk --index libs.h5"}}},
      {kAdapt,
       "adapt",
       {{"query"}, {"candidate"}},
       {"java", "openrewrite"},
       "Write an adapter class, or an OpenRewrite recipe",
       "The adapter has the public methods and constructors of QUERY, and delegates to CANDIDATE. The recipe rewrites "
       "the callers instead.",
       {{"Write an adapter", "adapt java.util.Vector java.util.ArrayList --output VectorAdapter.java"},
        {"Write a recipe", "adapt java.util.Vector java.util.ArrayList --format openrewrite"}}},
      {kVerify,
       "verify",
       {{"query"}, {"candidate"}},
       {"text", "json", "html"},
       "Run both classes and compare what they do",
       "Both run in a sandboxed JVM, on seeded random sequences of mapped calls. Each method agrees, differs with a "
       "counterexample, or is untested.",
       {{"See where two classes part", "verify java.util.Stack java.util.ArrayDeque"}}},
      {kRules,
       "rules",
       {{"query", true}},
       {"text", "json", "html"},
       "Find what each member becomes, and check it by running it",
       "A query is a class, a package, or CLASS#member. Each public constructor, method and constant gets a Java "
       "expression that uses only the target and the JDK. The JSON report is a rule file that you can edit.",
       {{"See what Hashtable's methods become", "rules java.util.Hashtable --to jdk"},
        {"Write rules for a library", "rules com.google.common.base --to jdk --classpath guava.jar -o rules.json"}}},
      {kMigrate,
       "migrate",
       {{"path", true}},
       {"text", "diff", "json", "sarif", "html"},
       "Rewrite a project, so that it no longer uses a class or a library",
       "A path is a Maven or Gradle project, whose build scripts are run, or source with --classpath. Without "
       "--replace, "
       "all that is deprecated is replaced. Without --write, it prints a diff and changes nothing.",
       {{"See what would become of deprecated calls", "migrate ."},
        {"Drop a library, and test the result", "migrate . --replace com.google.common --to jdk --write --test"}}},
  };
  return table;
}

const CommandSpec& spec_of(CommandId command) { return *std::ranges::find(commands(), command, &CommandSpec::command); }

const CommandSpec* find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), lower(name), &CommandSpec::name);
  return found == commands().end() ? nullptr : &*found;
}

std::vector<std::string> command_names(CommandSet among) {
  std::vector<std::string> names;
  for (const auto& spec : commands()) {
    if ((spec.command & among) != 0) names.emplace_back(spec.name);
  }
  return names;
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const auto& spec : commands()) {
    for (const auto& format : spec.formats) {
      if (!contains(names, format)) names.push_back(format);
    }
  }
  return names;
}

std::string synopsis(const CommandSpec& spec) {
  std::string text(spec.name);
  for (const auto& operand : spec.operands) {
    text += ' ';
    for (const char letter : operand.setting) text += static_cast<char>(letter - 'a' + 'A');
    if (operand.several) text += "...";
  }
  return (spec.command & kWithDefaultIndex) != 0 ? text : text + " --index FILE";
}

}  // namespace classfinder::cli
