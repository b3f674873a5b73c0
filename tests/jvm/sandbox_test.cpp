// What each member of a `SandboxPolicy` allows, tried on files and a listener that the tests set up.
#include "jvm/sandbox.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "jvm/jvm.h"
#include "support/loopback_listener.h"
#include "support/scratch.h"

namespace classfinder::jvm {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

/// What Java prints when it runs some statements as a program.
std::string run_java(SandboxPolicy policy, std::string_view statements, const std::vector<std::string>& writable = {}) {
  policy.time_limit = std::chrono::hours(1);  // However busy the machine is.
  Workspace workspace;
  const std::string source = workspace.write("Main.java", fmt::format(R"(import java.nio.file.*;
      public class Main {{
        static void attempt(String what, java.util.concurrent.Callable<Object> work) {{
          try {{ work.call(); System.out.print(what + " "); }} catch (java.io.IOException denied) {{
          }} catch (Exception e) {{ e.printStackTrace(); }}
        }}
        public static void main(String[] arguments) throws Exception {{ {} }}
      }})",
                                                                      statements));
  return Jvm(workspace, policy).run({.arguments = {source}, .readable = {source}, .writable = writable}).output;
}

TEST(SandboxPolicy, AllowsProcessesAndTheNetworkEachByItself) {
  const test::LoopbackListener listener;
  const std::string attempts = fmt::format(R"(
      attempt("thread", () -> java.util.concurrent.CompletableFuture.supplyAsync(() -> 1).get());
      attempt("java", () -> new ProcessBuilder(System.getProperty("java.home") + "/bin/java", "--full-version").start());
      attempt("shell", () -> new ProcessBuilder("/bin/sh", "-c", "true").start());
      attempt("network", () -> new java.net.Socket("127.0.0.1", {}));)",
                                           listener.port());
  EXPECT_EQ(run_java({}, attempts), "thread ");
  EXPECT_EQ(run_java({.processes = true}, attempts), "thread java shell ");
  EXPECT_FALSE(listener.was_called());
  EXPECT_EQ(run_java({.network = true}, attempts), "thread network ");
  EXPECT_TRUE(listener.was_called());
}

TEST(SandboxPolicy, LimitsTheTemporaryFolderAndTheSizeOfAFile) {
  const test::Scratch output;
  const std::string folder = std::filesystem::canonical(output.folder());
  const std::string attempts = fmt::format(R"(
      attempt("temporary", () -> Files.write(Files.createTempFile("a", ""), new byte[2 << 20]));
      attempt("output", () -> Files.write(Path.of("{}/a"), new byte[4 << 20]));)",
                                           folder);
  EXPECT_EQ(run_java({.temporary_mib = 1}, attempts, {folder}), "output ");
  EXPECT_EQ(run_java({.largest_file_mib = 3}, attempts, {folder}), "temporary ");
}

TEST(SandboxPolicy, SetsTheCompilerTierTheHeapAndTheAddressSpace) {
  constexpr std::string_view kReport = R"(
      var vm = java.lang.management.ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class);
      System.out.println("tier " + vm.getVMOption("TieredStopAtLevel").getValue());
      System.out.println("heap " + (Long.parseLong(vm.getVMOption("MaxHeapSize").getValue()) >> 20));
      System.out.println(Files.readString(Path.of("/proc/self/limits")));)";
  const std::string quick = run_java({}, kReport);
  EXPECT_THAT(quick, HasSubstr("tier 1\nheap 512\n"));
  EXPECT_THAT(quick, ContainsRegex(fmt::format("address space +{} ", std::uint64_t{512 + 1280} << 20)));
  const std::string roomy =
      run_java({.heap_mib = 128, .overhead_mib = std::nullopt, .jit = JitTier::kOptimizing}, kReport);
  EXPECT_THAT(roomy, HasSubstr("tier 4\nheap 128\n"));
  EXPECT_THAT(roomy, ContainsRegex("address space +unlimited"));
}

TEST(SandboxPolicy, LimitsTheOutputAndTheTime) {
  Workspace workspace;
  const Sandbox sandbox(workspace, {.processes = true, .output_mib = 1}, {.arguments = {"/bin/true"}});
  const auto print = [&](const char* bytes) {
    return sandbox.run({.arguments = {"/usr/bin/head", "-c", bytes, "/dev/zero"}}, std::chrono::hours(1)).ending;
  };
  EXPECT_EQ(print("1M"), Ending::kExited);
  EXPECT_EQ(print("2M"), Ending::kOutputLimit);
  EXPECT_EQ(Jvm(workspace, {.time_limit = std::chrono::seconds(0)}).run({.arguments = {"--version"}}).ending,
            Ending::kTimeLimit);
}

}  // namespace
}  // namespace classfinder::jvm
