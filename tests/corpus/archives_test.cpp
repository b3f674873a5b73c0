#include <gmock/gmock.h>

#include "classfinder/error.h"
#include "corpus/files/location.h"
#include "corpus/skip_file.h"
#include "files.h"
#include "support/corpus.h"
#include "support/scratch.h"

namespace classfinder::corpus {
namespace {

using namespace test;
using namespace testing;

TEST(Archives, AreReadInEveryKindAndLetterCase) {
  const Scratch scratch;
  const auto jar = zip({{"p/A.class", class_file("p/A")}});
  for (const auto* name : {"a.jar", "b.WAR", "c.Ear", "d.aar", "e.ZIP"}) {
    scratch.write(std::string("libs/") + name, jar);
  }
  scratch.write("libs/f.TAR.GZ", tar_gz({{"./p/A.JAVA", "package p; class A {}"}}));
  scratch.write("libs/g.jmod",
                std::string("JM\1\0", 4) + zip({{"classes/p/A.class", class_file("p/A")}, {"lib/x.jar", jar}}));
  const Read read({scratch.path("libs")});
  EXPECT_THAT(read.locations, ElementsAre("libs/a.jar!p/A.class", "libs/b.WAR!p/A.class", "libs/c.Ear!p/A.class",
                                          "libs/d.aar!p/A.class", "libs/e.ZIP!p/A.class", "libs/f.TAR.GZ!p/A.JAVA",
                                          "libs/g.jmod!classes/p/A.class"));
  EXPECT_THAT(read.skipped, IsEmpty());
}

TEST(Archives, MayBeZip64OrBehindALaunchScript) {
  const Scratch scratch;
  for (const auto* options : {"", "zip64", "compression=store"}) {
    for (const auto* script : {"", "#!/bin/sh\nexec java -jar \"$0\"\n"}) {
      const Read read({scratch.write("app", script + zip({{"A.class", class_file("A")}}, options))});
      EXPECT_THAT(read.locations, ElementsAre("app!A.class")) << options << script;
      EXPECT_THAT(read.skipped, IsEmpty());
    }
  }
}

TEST(Archives, MayBeNested) {
  const Scratch scratch;
  const auto war = zip({{"WEB-INF/lib/cart.jar", zip({{"A.class", class_file("A")}})}});
  const Read read({scratch.write("all.tgz", tar_gz({{"shop.war", war}}))});
  EXPECT_THAT(read.locations, ElementsAre("all.tgz!shop.war!WEB-INF/lib/cart.jar!A.class"));
  EXPECT_EQ(read.library("A").project, "cart.jar");
}

TEST(Archives, GiveOneClassForAllReleases) {
  const Scratch scratch;
  const Read read({scratch.write("m.jar", zip({{"META-INF/versions/11/A.class", class_file("A", 11)},
                                               {"A.class", class_file("A")},
                                               {"META-INF/versions/9/B.class", class_file("B", 9)},
                                               {"META-INF/versions/17/B.class", class_file("B", 17)},
                                               {"META-INF/versions/9/module-info.class", ""}}))});
  EXPECT_THAT(read.locations, ElementsAre("m.jar!A.class", "m.jar!META-INF/versions/17/B.class"));
  EXPECT_THAT(read.skipped, AllOf(SizeIs(2), Each(Pair(_, reason::kOtherRelease))));
}

TEST(Archives, TakeTheLastOfDuplicateEntries) {
  const Scratch scratch;
  const Read read({scratch.write("d.zip", zip({{"A.java", "class Old {}"}, {"A.java", "class New {}"}}))});
  EXPECT_THAT(read.names, ElementsAre("New"));
  EXPECT_THAT(read.skipped, ElementsAre(Pair("d.zip!A.java", reason::kDuplicate)));
}

TEST(Archives, MayNameEntriesInAnyEncoding) {
  const Scratch scratch;
  const Files files{{"café/A.java", "class A {}"}, {"caf\xE9\\B.java", "class B {}"}, {"\x1B/C.java", "class C {}"}};
  for (const auto& bytes : {zip(files), tar_gz(files)}) {
    EXPECT_THAT(Read({scratch.write("n.zip", bytes)}).locations,
                ElementsAre("n.zip!café/A.java", "n.zip!caf%E9/B.java", "n.zip!%1B/C.java"));
  }
}

TEST(Archives, ThatWereCutShortGiveWhatCameBefore) {
  const Scratch scratch;
  const auto inner = zip({{"B.class", class_file("B")}});
  const auto whole =
      zip({{"A.class", class_file("A")}, {"b.jar", inner}, {"C.class", class_file("C")}}, "compression=store");
  const Read read({scratch.write("cut.jar", whole.substr(0, whole.find("C.class") + 60))});
  EXPECT_THAT(read.names, ElementsAre("A", "B"));
  EXPECT_THAT(read.skipped, ElementsAre(Pair("cut.jar", reason::kDamagedArchive)));
}

TEST(Archives, NeverLoseAClassSilentlyWhereverTheyAreCut) {
  const Scratch scratch;
  const Files files{{"A.class", class_file("A")}, {"B.java", "class B {}"}};
  for (const auto& whole : {zip(files), tar_gz(files)}) {
    for (std::size_t size = 0; size < whole.size(); size += 3) {
      const Read read({scratch.write("cut.zip", whole.substr(0, size))});
      EXPECT_TRUE(read.names.size() == 2 || !read.skipped.empty()) << size;
    }
  }
}

TEST(Archives, LoseOnlyADamagedEntry) {
  const Scratch scratch;
  auto bytes = zip({{"A.java", "class Aa {}"}, {"B.java", "class B {}"}, {"C.class", "text"}}, "compression=store");
  bytes[bytes.find("Aa {}")] = 'X';
  const Read read({scratch.write("d.zip", bytes)});
  EXPECT_THAT(read.names, ElementsAre("B"));
  EXPECT_THAT(read.skipped,
              ElementsAre(Pair("d.zip!A.java", reason::kDamagedEntry), Pair("d.zip!C.class", reason::kNotAClassFile)));
}

TEST(Archives, SayWhyTheyGiveNothing) {
  const Scratch scratch;
  scratch.write("l/docs.jar", zip({{"index.html", ""}}));
  scratch.write("l/empty.jar", "");
  scratch.write("l/page.jar", "<html>Not found</html>");
  auto locked = zip({{"A.class", class_file("A")}});
  locked[locked.find("PK\1\2") + 8] |= 1;
  scratch.write("l/secret.jar", locked);
  EXPECT_THAT(Read({scratch.path("l")}).skipped,
              ElementsAre(Pair("l/docs.jar", reason::kNoJava), Pair("l/empty.jar", reason::kNotAnArchive),
                          Pair("l/page.jar", reason::kNotAnArchive), Pair("l/secret.jar!A.class", reason::kEncrypted)));
}

TEST(Archives, WarnOnceOfANewerJava) {
  const Scratch scratch;
  const Read read({scratch.write("new.jar", zip({{"A.class", class_file("A", 30)},
                                                 {"B.class", class_file("B", 30)},
                                                 {"C.class", class_file("C", 25)},
                                                 {"D.class", class_file("D", 1)}}))});
  EXPECT_THAT(read.names, SizeIs(4));
  EXPECT_THAT(read.warnings, ElementsAre(HasSubstr("new.jar: compiled for Java 30")));
}

TEST(Archives, GiveTheSameInAnyNumberOfParts) {
  const Scratch scratch;
  Files files{{"._A.java", ""}, {"in.jar", zip({{"X.java", "class X {}"}, {"Y.java", "class Y {}"}})}, {"Z.class", ""}};
  for (int i = 0; i < 20; ++i) files.emplace_back(std::to_string(i) + "/A.java", "class A { class B {} }");
  for (const auto& bytes : {zip(files), tar_gz(files)}) {
    const auto path = scratch.write("big.zip", bytes);
    const Read whole({path});
    ASSERT_THAT(whole.names, SizeIs(42));
    EXPECT_EQ(std::adjacent_find(whole.positions.begin(), whole.positions.end(), std::greater_equal()),
              whole.positions.end());
    for (const std::uint32_t parts : {2, 7, 50}) {
      const Read parted({path}, {}, parts);
      EXPECT_EQ(parted.origins, whole.origins);
      EXPECT_EQ(parted.positions, whole.positions);
      EXPECT_EQ(parted.skipped, whole.skipped);
    }
  }
}

TEST(Locations, LeadThroughArchivesWhateverTheirNames) {
  const Scratch scratch;
  const auto war = scratch.write("wow!/a.war", zip({{"b!.jar", zip({{"C.txt", "c"}, {"D.txt", "d"}})}}));
  EXPECT_EQ(read_location(war + "!b!.jar!D.txt"), "d");
  Files seen;
  for_each_entry(war + "!b!.jar",
                 [&](const std::string& name, const EntryReader& read) { seen.emplace_back(name, read()); });
  EXPECT_THAT(seen, ElementsAre(Pair("C.txt", "c"), Pair("D.txt", "d")));
  EXPECT_THAT([&] { return read_location(war + "!E.txt"); }, ThrowsMessage<Error>(HasSubstr("no such entry")));
}

}  // namespace
}  // namespace classfinder::corpus
