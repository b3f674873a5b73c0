#include "cli/options/job_file.h"

#include <gmock/gmock.h>

#include <cstdlib>

#include "cli/requests.h"
#include "support/scratch.h"

namespace classfinder::cli {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

RunRequest job_request(std::string_view bytes) {
  const JobFile job = parse_job(bytes, "jobs/q.yaml");
  return make_request(job.command, "jobs/q.yaml", job.settings);
}

/// The lines follow two good ones, so the first is line 3.
RunRequest job_with(const std::string& lines) { return job_request("index: x.h5\nquery: A\n" + lines); }

std::string job_refusal(const std::string& lines) {
  return usage_error_of([&] { return job_with(lines); });
}

std::string utf16(std::string_view ascii) {
  std::string bytes = "\xff\xfe";
  for (const char c : ascii) bytes += {c, '\0'};
  return bytes;
}

TEST(JobFile, ReadsTheSameHoweverItIsTypedAndSaved) {
  const std::string plain = "index: x.h5\nquery: [A, B]\nmethod_threshold: 0.6\ntop: 10\nhints: false\n";
  for (const std::string& bytes : std::vector<std::string>{
           plain,
           "\xef\xbb\xbf" + plain,
           utf16(plain),
           "```yaml\n" + plain + "```\n",
           "---\n" + plain + "...\n",
           "index: x.h5\r\nquery:\r\n  - A\r\n  - B\r\nmethod_threshold: 0.6\r\ntop: 10\r\nhints: false",
           "index:\tx.h5\t# Mine.\n\t\nquery:\n\t- A\n\t-\tB\nmethod_threshold: .6\ntop: 010\nhints: off\n",
           "JOB: Search\nIndex: x.h5\nQueries: A, B\nMethod-Threshold: 0,6\nTOP: '10'\nno-hints: Yes\n",
           "index:x.h5\nquery:\u00a0[\u201cA\u201d, B,]\nmethod threshold : 6e-1\ntop:10.0\nno_hints: true\n",
           R"({"index": "x.h5", "query": ["A", "B"], "method_threshold": 0.6, "top": 10, "hints": false})",
       }) {
    SCOPED_TRACE(bytes);
    const RunRequest request = job_request(bytes);
    EXPECT_EQ(request.index, "jobs/x.h5");
    EXPECT_THAT(request.queries, ElementsAre("A", "B"));
    EXPECT_EQ(request.settings.method_threshold, 0.6);
    EXPECT_EQ(request.settings.top, 10);
    EXPECT_FALSE(request.settings.hints);
  }
}

TEST(JobFile, PathsStartAtItsFolder) {
  setenv("HOME", "/home/me", /*overwrite=*/0);
  const std::string home = std::getenv("HOME");
  const RunRequest request = job_request(
      "index: /x.h5\ncorpus: [jdk, libs\\a.jar, ~/.m2, ~, '@list']\nquery: [java.lang.Class, Old.java, B@src/B.java]");
  EXPECT_EQ(request.index, "/x.h5");
  EXPECT_THAT(request.corpus, ElementsAre("jdk", "jobs/libs/a.jar", home + "/.m2", home, "@jobs/list"));
  EXPECT_THAT(request.queries, ElementsAre("java.lang.Class", "jobs/Old.java", "B@src/B.java"));
  EXPECT_THAT(job_with("corpus: ~").corpus, ElementsAre(home));
}

TEST(JobFile, ExpandsWildcardsAndYieldsToFlags) {
  const test::Scratch scratch;
  const auto a = scratch.write("[old]/lib/a.jar", "");
  const auto b = scratch.write("[old]/lib/b.jar", "");
  const auto job =
      scratch.write("[old]/q.yaml", "index: x.h5\ncorpus: lib/*.jar\nquery: [A, B]\ntop: 3\noutput: r.html\n");
  const RunRequest request = typed(job + " --top 7 --query C --index y.h5 --format json");
  EXPECT_THAT(request.corpus, ElementsAre(a, b));
  EXPECT_THAT(request.queries, ElementsAre("C"));
  EXPECT_EQ(request.settings.top, 7);
  EXPECT_EQ(request.index, "y.h5");
  EXPECT_THAT(request.destinations,
              ElementsAre(OutputDestination{scratch.path("[old]/r.html"), "html"}, OutputDestination{"", "json"}));
}

TEST(JobFile, KeepsSignaturesAndThousandsWhole) {
  const Settings settings = job_with("methods: [add(int, Object), size]\ncandidates: 2,000").settings;
  EXPECT_THAT(settings.methods, ElementsAre("add(int,Object)", "size"));
  EXPECT_EQ(settings.candidates, 2000);
}

TEST(JobFile, MistakesHaveTheirLineAndCause) {
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"methd_threshold: 1", "q.yaml, line 3: unknown key 'methd_threshold'. Did you mean method_threshold?"},
           {"top: 1\nTop: 2", "line 4: duplicate key 'Top', which line 3 has already"},
           {"hints: true\nno-hints: true", "line 4: duplicate key"},
           {"command: scan", "Did you mean job?"},
           {"job: serch", "Did you mean search?"},
           {"top: five", "line 3: top must be a whole number, at least 1, not 'five'"},
           {"candidates: 1.000", "line 3: candidates must be a whole number"},
           {"top: [1, 2]", "line 3: top must be one value"},
           {"top:\nhints: no", "line 3: top has no value"},
           {"top = 5", "line 3: expected 'key: value'"},
           {"  top: 5", "line 3: expected 'key: value'"},
           {"output:\n  format: json", "line 3: output takes a value or a list"},
           {"corpus: [a, b\ntop: 5", "line 3: this list has no closing ]"},
           {"corpus: \"a\ntop: 5", "line 3: this quote is not closed"},
           {"corpus: @files.txt", "line 3: a value that starts with @"},
           {"corpus: *.jar", "line 3: a value that starts with @, *"},
           {"corpus: \"C:\\libs\"", "line 3: a backslash within double quotes"},
           {"corpus: &a [*a]", "must be plain values"},
           {"<<: {top: 5}", "unknown key '<<'"},
           {"---\ntop: 5", "line 4: a second job starts here"},
       }) {
    EXPECT_THAT(job_refusal(lines), HasSubstr(message)) << lines;
  }
}

TEST(JobFile, WhatIsNoJobIsRefused) {
  for (const auto& bytes :
       std::vector<std::string>{"", "# Empty.\n", ",", "- a\n", "words", std::string(100'000, '[')}) {
    EXPECT_THAT(usage_error_of([&] { return job_request(bytes); }), HasSubstr("jobs/q.yaml")) << bytes.substr(0, 20);
  }
  EXPECT_THAT(usage_error_of([] { return job_request("job: info"); }), HasSubstr("has no index"));
  EXPECT_THAT(refusal_of("no/such.yaml"), HasSubstr("No such file"));
}

TEST(JobFile, AnIndexOrCodeInItsPlaceLacksACommand) {
  const test::Scratch scratch;
  for (const auto* start : {"ClassFinder index\n", "PK\3\4", "\x1F\x8B", "\xCA\xFE\xBA\xBE"}) {
    EXPECT_THAT(refusal_of(scratch.write("file", start)), HasSubstr("is no job file"));
  }
}

TEST(JobFile, AKeyOfAnotherCommandIsAWarning) {
  EXPECT_THAT(job_with("job: info").warnings, ElementsAre(HasSubstr("line 2: query is a setting of search")));
}

TEST(JobFile, AGridTakesListsHoweverTheyAreTyped) {
  const std::string head = "job: eval\nindex: x\nlabels: l.tsv\ngrid:\n\tField-Weight:";
  for (const auto* values : {" [0.4, 0.5]", " [0.4,0.5]", " 0.4, 0.5", " 0,4, 0,5", "\n\t\t- 0,4\n\t\t- 0,5"}) {
    const auto cells = job_request(head + values).sweep.cells;
    ASSERT_EQ(cells.size(), 2) << values;
    EXPECT_EQ(cells[1].settings.field_weight, 0.5) << values;
  }
  EXPECT_THAT(usage_error_of([&] { return job_request(head + " [0,1, 0,5]"); }), HasSubstr("line 5: the commas"));
}

}  // namespace
}  // namespace classfinder::cli
