// A session with a small worker that does what each request says.
#include "jvm/session.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <thread>

#include "support/scratch.h"

namespace classfinder::jvm {
namespace {

using testing::HasSubstr;
using Status = Answer::Status;

constexpr std::chrono::hours kAmpleTime{1};  // However busy the machine is.

class WarmSession : public testing::Test {
 protected:
  static constexpr std::string_view kObeyingWorker = R"(
      import classfinder.protocol.*;
      import java.util.Map;
      public class Obey {
        static int requests;
        public static void main(String[] arguments) {
          Server.serve((request, out) -> {
            out.send("count", Map.of("requests", ++requests));
            switch (request.string("do")) {
              case "echo" -> out.send("echo", Map.of("text", request.string("text")));
              case "print" -> new java.io.FileOutputStream(java.io.FileDescriptor.out)
                  .write("{\"type\":\"done\"}\nhalf a line".getBytes());
              case "throw" -> throw new IllegalStateException("no luck");
              case "exit" -> System.exit(3);
              case "hang" -> Thread.sleep(Long.MAX_VALUE);
              case "retire" -> Server.restartAfterThisRequest();
            }
          });
        }
      })";

  Answer ask(const std::string& what, std::chrono::milliseconds limit = kAmpleTime) {
    return session_.ask({{"do", what}}, limit);
  }
  /// How many requests the JVM has had, with this one.
  int count() { return ask("nothing").replies.at(0).at("requests"); }

  Workspace workspace_;
  Jvm jvm_{workspace_, {}};
  std::string source_ = workspace_.write("Obey.java", kObeyingWorker);
  Session session_{jvm_, Worker(workspace_, jvm_).job(source_, {.readable = {source_}})};
};

TEST_F(WarmSession, KeepsOneJvmWhateverItPrintsOrThrows) {
  std::thread([&] { session_.start(); }).join();  // The JVM must outlive the thread that started it.
  const std::string long_text = std::string(3'000'000, 'x') + "\n\u00e9";
  EXPECT_TRUE(session_.ask({{"do", "echo"}, {"text", long_text}}, kAmpleTime).replies.at(1).at("text") == long_text);
  EXPECT_EQ(ask("print").replies.size(), 1U);
  const Answer thrown = ask("throw");
  EXPECT_EQ(thrown.status, Status::kFailed);
  EXPECT_THAT(thrown.cause, HasSubstr("IllegalStateException: no luck"));
  EXPECT_TRUE(session_.is_warm());
  EXPECT_EQ(count(), 4);

  EXPECT_EQ(ask("retire").status, Status::kDone);
  EXPECT_FALSE(session_.is_warm());
}

TEST_F(WarmSession, StartsAnotherJvmAfterAnExitOrAHang) {
  const Answer exited = ask("exit");
  EXPECT_EQ(exited.status, Status::kEnded);
  EXPECT_THAT(exited.cause, HasSubstr("status 3"));
  EXPECT_EQ(exited.replies.size(), 1U);
  EXPECT_EQ(count(), 1);
  EXPECT_EQ(ask("hang", std::chrono::milliseconds(100)).status, Status::kTimeLimit);
  EXPECT_FALSE(session_.is_warm());
}

TEST(SandboxedProgram, StartsInItsFolderWithItsEnvironment) {
  const test::Scratch scratch;
  const std::string folder = std::filesystem::canonical(scratch.folder());
  Workspace workspace;
  const Completion done = Jvm(workspace, {.processes = true})
                              .run_program({.arguments = {"/bin/sh", "-c", "echo $PWD $TZ $LC_ALL $MODE"},
                                            .writable = {folder},
                                            .folder = folder,
                                            .environment = {"TZ=Asia/Tokyo", "MODE=quick"}},
                                           kAmpleTime);
  EXPECT_EQ(done.output, folder + " Asia/Tokyo C.UTF-8 quick\n");
}

}  // namespace
}  // namespace classfinder::jvm
