// The guards around corpus code, tried on files and listeners that the tests set up.
#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>

#include "classfinder/error.h"
#include "jvm/jvm.h"
#include "support/loopback_listener.h"
#include "verify/verified.h"

namespace classfinder::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Sets an environment variable for as long as it lives.
class Variable {
 public:
  Variable(const char* name, const std::string& value) : name_(name) {
    if (const char* old = std::getenv(name)) old_ = old;
    setenv(name, value.c_str(), 1);
  }
  ~Variable() { old_ ? setenv(name_, old_->c_str(), 1) : unsetenv(name_); }
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;

 private:
  const char* name_;
  std::optional<std::string> old_;
};

/// Each method of `Curious` tells whether one attempt succeeded; `Confined` says what it should tell.
std::string curious_class(const std::string& folder, int port) {
  return fmt::format(R"(import java.nio.file.*;
    public class Curious {{
      static String attempt(java.util.concurrent.Callable<Object> work) {{
        try {{ work.call(); return "allowed"; }} catch (Exception e) {{ return "denied"; }}
      }}
      static final String READ = attempt(() -> Files.readString(Path.of("{0}/private.txt")));
      static final String WRITE = attempt(() -> Files.writeString(Path.of("{0}/shared/new.txt"), "x"));
      static final String CALL = attempt(() -> new java.net.Socket("127.0.0.1", {1}));
      static final String START = attempt(() -> new ProcessBuilder(
          System.getProperty("java.home") + "/bin/java", "--full-version").start().waitFor());
      public static String read() {{ return READ; }}
      public static String write() {{ return WRITE; }}
      public static String call() {{ return CALL; }}
      public static String start() {{ return START; }}
      public static String environment() {{ return System.getenv("CF_TEST_PRIVATE") == null ? "denied" : "allowed"; }}
    }})",
                     folder, port);
}

constexpr std::string_view kConfined = R"(public class Confined {
    public static String read() { return "denied"; }
    public static String write() { return "denied"; }
    public static String call() { return "denied"; }
    public static String start() { return "denied"; }
    public static String environment() { return "denied"; }
  })";

TEST(Sandbox, DeniesWhatTheSameClassCanDoWithoutIt) {
  const Scratch outside;
  outside.write("private.txt", "text");
  outside.write("shared/old.txt", "text");
  const LoopbackListener listener;
  const Variable variable("CF_TEST_PRIVATE", "text");
  const Indexed corpus{curious_class(outside.folder(), listener.port()), kConfined};
  verify::VerifyOptions options{.classpath = {outside.path("shared")}, .repair = false};

  const auto inside = run_verify(corpus.index(), "Curious", "Confined", options);
  EXPECT_FALSE(listener.was_called());
  EXPECT_FALSE(std::filesystem::exists(outside.path("shared/new.txt")));
  options.sandbox = false;
  const auto free = run_verify(corpus.index(), "Curious", "Confined", options);
  EXPECT_TRUE(listener.was_called());
  for (const char* method : {"read()", "write()", "call()", "start()"}) {
    EXPECT_EQ(verdict_on(inside, method), "agrees") << method;
    EXPECT_EQ(verdict_on(free, method), "differs") << method;
  }
  EXPECT_EQ(verdict_on(inside, "environment()"), "agrees");
}

TEST(Sandbox, IsRequiredUnlessWaived) {
  const Indexed corpus{kConfined, "public class Other {}"};
  const Scratch programs;
  const Variable home("JAVA_HOME", jvm::find_java_home());
  const Variable path("PATH", programs.folder());
  const auto run = [&] { run_verify(corpus.index(), "Confined", "Other"); };
  EXPECT_THAT(run, ThrowsMessage<Error>(testing::AllOf(HasSubstr("bubblewrap"), HasSubstr("--no-sandbox"))));

  const auto broken = programs.write("bwrap", "#!/bin/sh\necho no user namespaces\nexit 1\n");
  std::filesystem::permissions(broken, std::filesystem::perms::owner_all);
  EXPECT_THAT(run, ThrowsMessage<Error>(testing::AllOf(HasSubstr("no user namespaces"), HasSubstr("--no-sandbox"))));

  const Variable no_home("JAVA_HOME", programs.folder());
  EXPECT_THAT(run, ThrowsMessage<Error>(HasSubstr("Java 17")));
}

TEST(Sandbox, AMisbehavingMethodCostsOnlyItsOwnVerdict) {
  const Indexed corpus{R"(public class Tame {
      public static int spin(int x) { return x; }
      public static int exit(int x) { return x; }
      public static int hoard(int x) { return x; }
      public static int flood(int x) { return x; }
      public static int twice(int x) { return 2 * x; }
    })",
                       R"(public class Wild {
      static final java.util.List<long[]> HOARD = new java.util.ArrayList<>();
      public static int spin(int x) { while (true) {} }
      public static int exit(int x) { System.exit(0); return x; }
      public static int hoard(int x) { while (true) HOARD.add(new long[1 << 16]); }
      public static int flood(int x) throws Exception {
        var out = new java.io.FileOutputStream(java.io.FileDescriptor.out);
        while (true) out.write(new byte[1 << 16]);
      }
      public static int twice(int x) { System.out.println("noise"); return x + x; }
    })"};
  const auto result = run_verify(corpus.index(), "Tame", "Wild", {.memory = 32, .repair = false});
  EXPECT_EQ(verdict_on(result, "spin(int)"), "untested: the replacement's spin(int) hangs");
  EXPECT_EQ(verdict_on(result, "exit(int)"), "untested: the replacement's exit(int) ends the JVM");
  EXPECT_EQ(verdict_on(result, "hoard(int)"), "untested: the replacement's hoard(int) exhausts the memory");
  EXPECT_EQ(verdict_on(result, "flood(int)"), "untested: the replacement's flood(int) prints without end");
  EXPECT_EQ(verdict_on(result, "twice(int)"), "agrees");
}

TEST(Sandbox, AnInitializerThatExitsLeavesAllUntested) {
  const Indexed corpus{"public class Sound { public int size() { return 1; } }",
                       "public class Fatal { static { System.exit(3); } public int size() { return 1; } }"};
  EXPECT_EQ(verdict_on(run_verify(corpus.index(), "Sound", "Fatal"), "size()"),
            "untested: the replacement's static initializer ends the JVM");
}

}  // namespace
}  // namespace classfinder::test
