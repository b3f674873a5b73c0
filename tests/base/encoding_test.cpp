#include "base/text/encoding.h"

#include <gmock/gmock.h>

#include "classfinder/error.h"

namespace classfinder {
namespace {

TEST(Encoding, DetectsCodePages) {
  const std::pair<const char*, const char*> cases[] = {
      {"caf\351, don\222t \223quote\224 gr\366\337e a\347\343o", "café, don’t “quote” größe ação"},
      {"int \351;", "int é;"},
      {"// \222l\202\360\225\324\202\267", "// 値を返す"},
      {"s = \042\225\134\042;", "s = \"表\";"},
      {"// \244\263\244\354\244\317\306\374\313\334\270\354\244\316\245\263\245\341\245\363\245\310\244\307\244\271",
       "// これは日本語のコメントです"},
      {"// \267\265\273\330\301\320\261\355\265\304\264\363\320\241", "// 返回列表的大小"},
      {"// \270\361\267\317\300\307 \305\251\261\342\270\246 \271\335\310\257\307\325\264\317\264\331",
       "// 목록의 크기를 반환합니다"},
      {"// \266\307\246^\263o\255\323\246C\252\355\252\272\244j\244p\273P\244\272\256e", "// 傳回這個列表的大小與內容"},
      {"// \342\356\347\342\360\340\371\340\345\362 \360\340\347\354\345\360 \361\357\350\361\352\340",
       "// возвращает размер списка"},
  };
  for (const auto& [bytes, text] : cases) EXPECT_EQ(decode_text(bytes), text);
}

TEST(Encoding, ReadsUnicodeWithOrWithoutAMark) {
  EXPECT_EQ(decode_text("\xEF\xBB\xBFé"), "é");
  EXPECT_EQ(decode_text({"\xFF\xFEx\0\xE9\0", 6}, "GBK"), "xé");
  EXPECT_EQ(decode_text({"\xFE\xFF\0x\0\xE9", 6}), "xé");
  EXPECT_EQ(decode_text({"x\0\xE9\0", 4}), "xé");
  EXPECT_EQ(decode_text({"\0x\0\xE9", 4}), "xé");
  EXPECT_EQ(decode_text("äöü \xA9"), "äöü ©");
}

TEST(Encoding, UnifiesLineEndings) { EXPECT_EQ(decode_text("a\r\nb\rc\n\r\r\n\x1A"), "a\nb\nc\n\n\n"); }

TEST(Encoding, CanBeNamed) {
  EXPECT_EQ(decode_text("\xE9", "ISO8859_5"), "щ");
  EXPECT_EQ(decode_text("\\\x95\\", "Shift_JIS"), "\\表");
  EXPECT_EQ(decode_text("x\xFFy", "utf8"), "x\uFFFDy");
  EXPECT_THROW(check_encoding("utf-9"), UsageError);
}

}  // namespace
}  // namespace classfinder
