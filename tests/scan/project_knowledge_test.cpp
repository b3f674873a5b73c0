// What a scan learns of a project beyond its calls: the supertypes that it uses a class as, and its libraries'
// versions.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "scan/scan.h"
#include "support/indexed.h"
#include "support/shell.h"

namespace classfinder::scan {
namespace {

constexpr std::string_view kShapes = R"(package lib;
public class Shapes {
  public interface Round { long area(); }
  public interface Flat {}
  public static class Disc implements Round, Flat { public long area() { return 1; } }
})";

ScanResult scan_with(const index::Index& index, const ScanOptions& options) {
  search::Searcher searcher(index, {}, 1);
  Progress silent;
  return scan(options, searcher, {}, silent);
}

TEST(UsedAs, FollowsAValueToWhereItIsTakenAsASupertype) {
  const std::vector<std::string> round = {"lib.Shapes.Round"};
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases = {
      {"void take(long a, Round r, double b) {} void f(long n, Disc d) { take(n, d, 1); }", round},
      {"Round f() { Disc d = new Disc(); d.area(); return d; }", round},
      {"Round r; Disc d; void f() { r = d = new Disc(); }", round},
      {"static Round r; void f(Disc[] all) { r = all[0]; }", round},
      {"Object f() { return new Round[] {new Disc()}; }", round},
      {"Round[] f(Disc[] all) { return all; }", round},
      {"long f() { Round r = new Disc(); return r.area(); }", round},
      {"Disc f(Round r) { return (Disc) r; }", round},
      {"Round f(Round r, boolean b) { if (b) r = new Disc(); return r; }", round},
      {"Round f(Round r, boolean b) { return b ? new Disc() : r; }", round},
      {"Round f(Disc d, int n) { switch (n) { case 1: return null; case 2: return d; default: return null; } }", round},
      {"Round f(Disc d) { try { d.area(); return null; } catch (Error e) { return d; } }", round},
      {"static class Sub extends Disc { Round f() { return this; } }", round},
      {"static class Sub extends Disc implements Flat { Flat f() { return this; } }", {}},
      {"Object f(Disc d) { d.area(); return d; }", {}},
      {"Round f(Round r) { { Disc d = new Disc(); d.area(); } { Round s = r; return s; } }", {}},
  };
  const test::Indexed library{kShapes};
  library.scratch().write("src/Shapes.java", kShapes);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    library.scratch().write(
        fmt::format("src/Case{}.java", i),
        fmt::format("package p{0}; import lib.Shapes.*; class Case{0} {{ {1} }}", i, cases[i].first));
  }
  const auto javac = test::shell(library.scratch().folder(), R"(
    javac -J-XX:TieredStopAtLevel=1 -g -d debug src/*.java && javac -J-XX:TieredStopAtLevel=1 -g:none -d bare src/*.java)");
  ASSERT_EQ(javac.status, 0) << javac.err;
  for (const char* folder : {"debug", "bare"}) {
    for (std::size_t i = 0; i < cases.size(); ++i) {
      const auto classes = library.scratch().path(fmt::format("{}/p{}", folder, i));
      const auto result = scan_with(library.index(), {{classes}, {"lib.Shapes.Disc"}});
      EXPECT_EQ(result.findings.at(0).used_as, cases[i].second) << folder << ": " << cases[i].first;
    }
  }
}

TEST(UsedAs, PutsAReplacementWithTheSupertypeFirst) {
  constexpr std::string_view kSource = R"(package lib;
public class Kinds {
  public interface Round {}
  public static class Disc implements Round { public long area() { return 1; } public int rim() { return 2; } }
  public static class Dish { public long area() { return 1; } public int rim() { return 2; } }
  public static class Wheel implements Round { public long area() { return 1; } }
})";
  const test::Indexed library{kSource};
  library.scratch().write("Kinds.java", kSource);
  library.scratch().write("App.java", R"(package app; import lib.Kinds.*;
    class Plain { long f(Disc d) { return d.area() + d.rim(); } }
    class Passing { Round f(Disc d) { d.area(); d.rim(); return d; } })");
  ASSERT_EQ(test::shell(library.scratch().folder(), "javac -J-XX:TieredStopAtLevel=1 -d out *.java").status, 0);
  const auto first = [&](const std::string& user) {
    const auto result = scan_with(library.index(), {{library.scratch().path("out/app/" + user)}, {"lib.Kinds.Disc"}});
    return result.findings.at(0).result.candidates.at(0).type.name;
  };
  EXPECT_EQ(first("Plain.class"), "lib.Kinds.Dish");
  EXPECT_THAT(first("Passing.class"), testing::AnyOf("lib.Kinds.Wheel", "lib.Kinds.Round"));
}

TEST(LibraryVersions, ComeFromTheClassPathTheBundledJarsOrThePom) {
  const test::Scratch scratch;
  scratch.write("Shapes.java", kShapes);
  scratch.write("App.java", "class App { lib.Shapes.Disc disc; }");
  const auto setup = test::shell(scratch.folder(), R"(set -e
    javac -J-XX:TieredStopAtLevel=1 -d out Shapes.java App.java
    for v in 1 2 3; do
      mkdir -p repo/acme/shapes/$v out/META-INF/maven/acme/shapes
      printf 'groupId=acme\nartifactId=shapes\nversion=%s\n' $v > out/META-INF/maven/acme/shapes/pom.properties
      (cd out && python3 -m zipfile -c ../repo/acme/shapes/$v/shapes-$v.jar lib META-INF)
    done
    mkdir -p plain maven/app/target/classes web/WEB-INF/{classes,lib}
    for folder in plain maven/app/target/classes web/WEB-INF/classes; do cp out/App.class $folder; done
    cp repo/acme/shapes/2/shapes-2.jar web/WEB-INF/lib
    cd web && python3 -m zipfile -c ../app.war WEB-INF)");
  ASSERT_EQ(setup.status, 0) << setup.err;
  scratch.write("maven/pom.xml", R"(<project><groupId>me</groupId><artifactId>all</artifactId><version>1</version>
    <properties><shapes>2</shapes></properties><dependencyManagement><dependencies><dependency><groupId>acme</groupId>
    <artifactId>shapes</artifactId><version>${shapes}</version></dependency></dependencies></dependencyManagement></project>)");
  scratch.write("maven/app/pom.xml", R"(<project><artifactId>app</artifactId>
    <parent><groupId>me</groupId><artifactId>all</artifactId><version>1</version></parent></project>)");
  test::build(test::quick_build(scratch.path("index.h5"), {scratch.path("repo")}));
  const index::Index index(scratch.path("index.h5"));
  const auto version = [&](const char* classes, std::vector<std::string> class_path = {}) {
    const ScanOptions options{{scratch.path(classes)}, {"lib.Shapes.Disc"}, {}, std::move(class_path)};
    return scan_with(index, options).findings.at(0).result.query.coordinates;
  };
  EXPECT_NE(version("plain"), "acme:shapes:2");
  EXPECT_EQ(version("plain", {std::filesystem::canonical(scratch.path("repo/acme/shapes/2/shapes-2.jar"))}),
            "acme:shapes:2");
  EXPECT_EQ(version("app.war"), "acme:shapes:2");
  EXPECT_EQ(version("maven/app/target/classes"), "acme:shapes:2");
}

}  // namespace
}  // namespace classfinder::scan
