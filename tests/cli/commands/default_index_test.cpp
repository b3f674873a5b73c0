#include "cli/commands/default_index.h"

#include <gmock/gmock.h>

#include "support/scratch.h"
#include "support/shell.h"

namespace classfinder::cli {
namespace {

TEST(Cache, KeepsTheIndexesThatWereUsedLastAndWhatIsNotOurs) {
  const test::Scratch scratch;
  ASSERT_EQ(test::shell(scratch.folder(), R"(
    touch -d '9 days ago' mine.h5 classpath-oldest.h5
    touch -d '5 days ago' jdk-old.h5
    touch -d '1 hour ago' classpath-today.h5
    touch jdk-now.h5)")
                .status,
            0);
  trim_cache(scratch.folder(), 3);
  EXPECT_EQ(test::shell(scratch.folder(), "echo *").out, "classpath-today.h5 jdk-now.h5 jdk-old.h5 mine.h5\n");
  trim_cache(scratch.folder(), 1);
  EXPECT_EQ(test::shell(scratch.folder(), "echo *").out, "classpath-today.h5 jdk-now.h5 mine.h5\n");
}

}  // namespace
}  // namespace classfinder::cli
