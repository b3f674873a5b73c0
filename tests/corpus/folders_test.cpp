#include <gmock/gmock.h>
#include <linux/capability.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "classfinder/error.h"
#include "corpus/skip_file.h"
#include "corpus/test_folders.h"
#include "files.h"
#include "support/corpus.h"
#include "support/scratch.h"

namespace classfinder::corpus {
namespace {

using namespace test;
using namespace testing;

TEST(Folders, AreReadInOrderWhateverIsInThem) {
  const Scratch scratch;
  scratch.write("my app/é/B.java", "class B {}");
  scratch.write("my app/A.java", "class A {}");
  scratch.write("my app/._A.java", "\5\26\7");
  scratch.write("my app/.git/C.java", "class C {}");
  scratch.write("my app/package-info.java", "package p;");
  scratch.write("my app/notes.txt", "");
  std::filesystem::create_symlink("gone.jar", scratch.path("my app/old.jar"));
  std::filesystem::create_symlink("self.java", scratch.path("my app/self.java"));
  std::filesystem::create_directory_symlink("../..", scratch.path("my app/é/up"));
  mkfifo(scratch.path("my app/Pipe.java").c_str(), 0600);
  const Read read({scratch.path("my app/")});
  EXPECT_THAT(read.locations, ElementsAre("my app/A.java", "my app/é/B.java"));
  EXPECT_THAT(read.skipped,
              ElementsAre(Pair("my app/._A.java", reason::kAppleDouble), Pair("my app/Pipe.java", reason::kSpecialFile),
                          Pair("my app/old.jar", reason::kDanglingLink), Pair("my app/self.java", reason::kLinkLoop),
                          Pair("my app/é/up", reason::kLinkLoop)));
}

TEST(FoldersDeathTest, LoseOnlyWhatCannotBeRead) {
  const Scratch scratch;
  scratch.write("s/A.java", "class A {}");
  chmod(scratch.write("s/B.java", "class B {}").c_str(), 0);
  const auto as_a_user = [&] {
    // Root may read anything. Unlike another user, root without its capabilities still reaches the folder.
    __user_cap_header_struct self{_LINUX_CAPABILITY_VERSION_3, 0};
    __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {};
    if (syscall(SYS_capset, &self, none) != 0) return false;
    const Read read({scratch.path("s")});
    return Value(read.names, ElementsAre("A")) &&
           Value(read.skipped, ElementsAre(Pair("s/B.java", reason::kUnreadable)));
  };
  EXPECT_EXIT(_exit(as_a_user() ? 0 : 1), ExitedWithCode(0), "");
}

TEST(Folders, GiveALinkedJarOnceUnderItsMostTellingName) {
  const Scratch scratch;
  scratch.write("java/lang3.jar", zip({{"A.class", class_file("A")}}));
  for (const auto* link : {"java/lang3-3.12.jar", "java/lang3-debian.jar", "java/a.jar"}) {
    std::filesystem::create_symlink("lang3.jar", scratch.path(link));
  }
  EXPECT_THAT(Read({scratch.path("java"), scratch.path("java/a.jar")}).locations,
              ElementsAre("java/lang3-3.12.jar!A.class"));
}

TEST(Folders, OfOneNameAreToldApart) {
  const Scratch scratch;
  const auto jar = zip({{"A.class", class_file("A")}});
  scratch.write("v1/src/B.java", "class B {}");
  scratch.write("v2/src/B.java", "class B {}");
  const Read read({scratch.write("v2/lib.jar", jar), scratch.write("v1/lib.jar", jar), scratch.path("v1/src"),
                   scratch.path("v2/src")});
  EXPECT_THAT(read.locations,
              ElementsAre("v2/lib.jar!A.class", "v1/lib.jar!A.class", "v1/src/B.java", "v2/src/B.java"));
}

TEST(TestFolders, AreLeftOutAboveThePackageOnly) {
  const Scratch scratch;
  const Files files{{"src/test/java/p/A.java", "package p; class A {}"},
                    {"src/main/java/p/test/B.java", "/* package p; */ package p.test; class B {}"},
                    {"tests/p/C.java", "@Deprecated class C {}"},
                    {"p/test/D.java", "package p . test; class D {}"},
                    {"out/test/p/E.class", class_file("p/E")},
                    {"p/tests/F.class", class_file("p/tests/F")},
                    {"src/test/g.jar", zip({{"G.class", class_file("G")}})}};
  for (const auto& [name, bytes] : files) scratch.write("test/" + name, bytes);
  for (const auto& corpus : {scratch.path("test"), scratch.write("all.zip", zip(files))}) {
    const Read read({corpus});
    EXPECT_THAT(read.names, UnorderedElementsAre("p.test.B", "p.test.D", "p.tests.F"));
    EXPECT_THAT(read.skipped, AllOf(SizeIs(4), Each(Pair(_, reason::kTestFolder))));
    EXPECT_THAT(Read({corpus}, {.include_tests = true}).names, SizeIs(7));
  }
}

TEST(TestFolders, AreMostlyToldWithoutParsing) {
  EXPECT_EQ(peek_package("\xEF\xBB\xBF// a\r/** b */\npackage a.b ;"), "a.b");
  EXPECT_EQ(peek_package("import a.B;"), "");
  EXPECT_EQ(peek_package("package a./* ; */b;"), std::nullopt);
  EXPECT_EQ(peek_package("/* package a;"), std::nullopt);
}

TEST(Lists, AreReadAsPeopleWriteThem) {
  const Scratch scratch;
  scratch.write("my src/A.java", "class A {}");
  const auto absolute = scratch.write("B.java", "class B {}");
  scratch.write("more.txt", absolute);
  std::filesystem::create_symlink("gone", scratch.path("c.jar"));
  const Read read({'@' + scratch.write("list.txt", "\xEF\xBB\xBF# Ours\r\n\r\n \"my src\"\r\nc.jar\r\n@more.txt")});
  EXPECT_THAT(read.names, ElementsAre("A", "B"));
  EXPECT_THAT(read.skipped, ElementsAre(Pair(EndsWith("c.jar"), reason::kDanglingLink)));
}

TEST(Lists, FromDpkgNameOnlyTheirFiles) {
  const Scratch scratch;
  const auto ours = scratch.write("java/ours.jar", zip({{"A.class", class_file("A")}}));
  scratch.write("java/theirs.jar", zip({{"B.class", class_file("B")}}));
  const auto text =
      "/.\n" + scratch.path("java") + '\n' + ours + "\ndiverted by x to: /y\n" + scratch.path("doc/left-out.gz");
  const Read read({'@' + scratch.write("list", text)});
  EXPECT_THAT(read.locations, ElementsAre("ours.jar!A.class"));
  EXPECT_THAT(read.skipped, IsEmpty());
}

TEST(Lists, NameTheLineThatIsWrong) {
  const Scratch scratch;
  const auto list_of = [&](const char* text) { return [&, text] { Read({'@' + scratch.write("l", text)}); }; };
  EXPECT_THAT(list_of("\nno.jar"), ThrowsMessage<Error>(AllOf(HasSubstr("'no.jar'"), HasSubstr("line 2"))));
  EXPECT_THAT(list_of("@l"), ThrowsMessage<Error>(HasSubstr("names itself")));
}

TEST(SingleFiles, GiveTheirClassesOrTheReasonForNone) {
  const Scratch scratch;
  EXPECT_THAT(read_file(scratch.write("test/A.java", "class A { class B {} }"), {}), SizeIs(2));
  EXPECT_THAT(read_file(scratch.write("C.class", class_file("p/C")), {}),
              ElementsAre(Field(&java::Class::name, "p.C")));
  EXPECT_THAT([&] { return read_file(scratch.write("D.class", class_file("D").substr(0, 30)), {}); },
              ThrowsMessage<Error>(HasSubstr("damaged class file")));
  EXPECT_THAT(Read({scratch.write("README", "Hello")}).skipped,
              ElementsAre(Pair(EndsWith("README"), reason::kOtherKind)));
}

}  // namespace
}  // namespace classfinder::corpus
