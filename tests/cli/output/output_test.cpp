#include <gmock/gmock.h>

#include <cstdio>
#include <functional>

#include "classfinder/error.h"
#include "cli/output/console.h"
#include "cli/output/destinations.h"
#include "cli/output/generate.h"
#include "support/scratch.h"

namespace classfinder::cli {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Files, ThatCannotBeWrittenSayWhy) {
  const test::Scratch scratch;
  const auto file = scratch.write("file", "");
  EXPECT_THAT([&] { check_writable(file + "/r.json"); }, ThrowsMessage<Error>(HasSubstr("Not a directory")));
  EXPECT_THAT([&] { check_writable(scratch.folder()); }, ThrowsMessage<Error>(HasSubstr("Is a directory")));
  EXPECT_THAT([] { write_file("/dev/full", "x"); }, ThrowsMessage<Error>(HasSubstr("Free some space")));
}

/// What a console shows of a stage that is a quarter done when a warning comes.
std::string shown_by(Console::Style style, std::chrono::seconds patience = {}) {
  const test::Scratch scratch;
  std::FILE* stream = std::fopen(scratch.path("stderr").c_str(), "w");
  {
    Console console(style, stream, patience);
    console.begin("Reading", 4);
    console.advance(1);
    console.warn("odd\x1b");
    console.end();
  }
  std::fclose(stream);
  return test::contents(scratch.path("stderr"));
}

// On a loaded machine, the time that is left may follow the share.
TEST(Console, DrawsABarAtATerminalAndErasesIt) {
  const std::string shown = shown_by(Console::Style::kTerminal);
  EXPECT_THAT(shown, testing::StartsWith("Reading [######                  ] 25%"));
  EXPECT_THAT(shown, HasSubstr("\r\x1b[Kcf_mpi: warning: odd\\x1b\nReading: done"));
}

TEST(Console, WritesPlainLinesToALog) {
  const std::string shown = shown_by(Console::Style::kLog);
  EXPECT_THAT(shown, testing::StartsWith("Reading: 25%"));
  EXPECT_THAT(shown, HasSubstr("\ncf_mpi: warning: odd\\x1b\nReading: done"));
}

TEST(Console, SaysNothingOfQuickStagesOrWhenSilent) {
  EXPECT_EQ(shown_by(Console::Style::kLog, std::chrono::hours(1)), "cf_mpi: warning: odd\\x1b\n");
  EXPECT_EQ(shown_by(Console::Style::kSilent), "");
}

TEST(Generated, DocumentsAreCurrent) {
  SCOPED_TRACE("Build the target update_docs.");
  EXPECT_TRUE(test::contents(CF_SOURCE_DIR "/docs/schemas/job.schema.json") == generate("schema"));
  EXPECT_NE(test::contents(CF_SOURCE_DIR "/docs/reference.md").find(generate("markdown")), std::string::npos);
}

}  // namespace
}  // namespace classfinder::cli
