#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <map>

#include "corpus/source/parser.h"
#include "index/format/codec.h"
#include "index/format/records.h"
#include "index/project.h"
#include "index/read_all.h"

namespace classfinder::test {
namespace {

/// Fills a value with whatever RapidCheck picks. Strings often repeat, as in real classes.
struct Inventor {
  template <class T>
  T number(int low, int high) {
    return static_cast<T>(*rc::gen::resize(100, rc::gen::inRange(low, high + 1)));
  }
  std::string text() {
    const auto kind = number<int>(0, 9);
    if (kind == 0) return std::string(number<int>(1023, 1026), 'x');
    return kind < 5 ? std::string(kind - 1, 'a') : *rc::gen::arbitrary<std::string>();
  }
  template <class Make>
  auto list(Make make) {
    std::vector<decltype(make())> items(number<int>(0, 3));
    std::generate(items.begin(), items.end(), make);
    return items;
  }
  std::vector<std::string> texts() {
    return list([&] { return text(); });
  }
  java::Type type() { return {text(), text()}; }
  std::vector<java::Type> types() {
    return list([&] { return type(); });
  }
  std::vector<java::TypeParameter> type_parameters() {
    return list([&] { return java::TypeParameter{text(), types()}; });
  }
  java::Modifiers modifiers() { return number<java::Modifiers>(0, 0xFFFF); }
  java::Body body() {
    const auto call = [&] {
      return java::Call{text(), number<std::uint8_t>(0, 255), number<java::Receiver>(0, 4), text()};
    };
    return {list(call),
            texts(),
            texts(),
            texts(),
            number<java::BodyPattern>(0, 5),
            list([&] { return number<std::int8_t>(-128, 127); }),
            number<std::int8_t>(java::kReturnsThis, java::kReturnsOther)};
  }
  java::Method method() {
    return {text(),  modifiers(), type_parameters(), list([&] { return java::Parameter{text(), type()}; }), type(),
            types(), body(),      {text(), texts()}};
  }
  java::Class any_class() {
    const auto field = [&] { return java::Field{text(), type(), modifiers()}; };
    return {text(),  text(),      number<java::Kind>(0, 4),       modifiers(), type_parameters(), type(),
            types(), list(field), list([&] { return method(); }), texts(),     {text(), texts()}};
  }

  /// One of few names, so that classes meet others of the same name and inherit in cycles.
  std::string source() {
    const auto name = [&] { return std::string(1, number<char>('A', 'D')); };
    return fmt::format(
        "package {}; import q.*; public class {} extends {} {{ public {} get{}({} x) {{}} class N{} {{}} }}",
        number<char>('p', 'q'), name(), name(), name(), name(), name(), name());
  }
};

TEST(RoundTrip, AnyFactsComeBackFromTheirRecord) {
  java::Class reused;
  EXPECT_TRUE(rc::check([&] {
    const auto type = Inventor().any_class();
    index::unpack_class(index::pack_class(type), reused);
    RC_ASSERT(reused == type);
  }));
}

TEST(RoundTrip, ManyStringsAndRecordsThatShrinkAThousandfold) {
  java::Class type{.name = std::string(1 << 20, 'x')};
  java::Class found;
  index::unpack_class(index::pack_class(type), found);
  EXPECT_EQ(found, type);
  for (int i = 0; i < 6000; ++i) type.fields.push_back({std::to_string(i), {std::to_string(i / 2)}});
  index::unpack_class(index::pack_class(type), found);
  EXPECT_EQ(found, type);
}

TEST(RoundTrip, NoCutRecordIsAccepted) {
  const auto type = corpus::parse_source("class A<T> extends B { int n; T f(T t) { return g(t); } }").classes.at(0);
  for (const auto& record : {index::pack_class(type), '\0' + std::string(index::decompress(index::pack_class(type)))}) {
    java::Class found;
    for (std::size_t size = 0; size < record.size(); ++size) {
      EXPECT_THROW(index::unpack_class(record.substr(0, size), found), index::MalformedRecord) << size;
    }
  }
}

TEST(RoundTrip, ALengthIsCheckedBeforeMemoryIsTaken) {
  std::vector<std::string> list;
  EXPECT_THROW(index::decode(index::encode(std::uint64_t{1} << 40), list), index::MalformedRecord);
}

void expect_class_in(const index::Index& opened, java::Class type, std::uint32_t order) {
  const auto rows = opened.named(type.name);
  const auto row = std::find_if(rows.begin(), rows.end(), [&](auto at) { return opened.order(at) == order; });
  RC_ASSERT(row != rows.end());
  embed::WordCache words(opened.embedder());
  const auto [mean, weighted] = embed::encode(type, words, opened.statistics(), opened.whitening());
  const auto summary = index::summary_of(type, opened.statistics());
  RC_ASSERT(std::ranges::equal(opened.vectors(embed::Space::kMean, *row, 1), mean));
  RC_ASSERT(std::ranges::equal(opened.vectors(embed::Space::kWeighted, *row, 1), weighted));
  RC_ASSERT(opened.summary(*row).header.fingerprint == summary.header.fingerprint);
  RC_ASSERT(std::ranges::equal(opened.summary(*row).words, summary.words));
  RC_ASSERT(std::ranges::equal(opened.summary(*row).methods, summary.methods));
  java::link(type, opened.type_names());
  RC_ASSERT(opened.load(*row) == type);
}

TEST(RoundTrip, AnIndexHoldsItsCorpusAfterAnyUpdates) {
  Project project;
  project.options.words.embedder = std::make_shared<HashEmbedder>();
  std::map<std::string, std::string> files;
  EXPECT_TRUE(rc::check([&] {
    Inventor invent;
    const auto any_file = [&] { return fmt::format("F{}.java", invent.number<int>(10, 29)); };
    const auto gone = any_file();
    const auto changed = invent.list([&] { return std::pair(any_file(), invent.source()); });
    files.erase(gone);
    project.remove(gone);
    for (const auto& [name, source] : changed) project.write(name, files[name] = source);
    project.write("Last.java", files["Last.java"] = "class Last {}");
    project.build();

    const auto opened = project.open();
    std::uint32_t order = 0;
    for (const auto& [name, source] : files) {
      for (auto& type : corpus::parse_source(source).classes) expect_class_in(opened, std::move(type), order++);
    }
    RC_ASSERT(opened.size() == order);
  }));
  auto fresh = project.options;
  fresh.index = project.scratch.path("fresh.h5");
  build(fresh);
  const index::Index rebuilt(fresh.index, fresh.words.embedder);
  EXPECT_EQ(corpus_text(project.open()), corpus_text(rebuilt));
  EXPECT_EQ(details_text(project.open()), details_text(rebuilt));
}

}  // namespace
}  // namespace classfinder::test
