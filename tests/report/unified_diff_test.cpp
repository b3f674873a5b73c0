#include "report/unified_diff.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

namespace classfinder::report {
namespace {

TEST(UnifiedDiff, HasContextAndMarksAMissingLineEnd) {
  EXPECT_EQ(unified_diff("A.java", "1\n2\n3\n4\n5\n6", "1\n2\n3\n4\n5\nsix\n"),
            "--- a/A.java\n+++ b/A.java\n@@ -3,4 +3,4 @@\n 3\n 4\n 5\n-6\n\\ No newline at end of file\n+six\n");
  EXPECT_EQ(unified_diff("A.java", "same\n", "same\n"), "");
}

TEST(UnifiedDiff, TheEditsTurnTheOldLinesIntoTheNew) {
  EXPECT_TRUE(rc::check([] {
    const auto lines =
        rc::gen::container<std::vector<std::string_view>>(rc::gen::element<std::string_view>("a", "b", "c"));
    auto text = *lines;
    const auto wanted = *lines;
    const auto edits = line_edits(text, wanted);
    const auto at = [](auto& list, std::size_t index) { return list.begin() + static_cast<std::ptrdiff_t>(index); };
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
      text.insert(text.erase(at(text, edit->old_start), at(text, edit->old_end)), at(wanted, edit->new_start),
                  at(wanted, edit->new_end));
    }
    RC_ASSERT(text == wanted);
  }));
}

}  // namespace
}  // namespace classfinder::report
