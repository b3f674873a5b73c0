#include <gmock/gmock.h>

#include "adapt/pair.h"
#include "classfinder/error.h"

namespace classfinder::test {
namespace {

/// What `put` maps to, with the order of its arguments; or the error.
std::string outcome_of(std::string_view map) {
  try {
    const Pair pair(
        {"package old; public class Q { public void put(String item, int at) {} }",
         "package next; public class R { public void add(int at, String item) {} public void add(int at) {} "
         "public void all(java.util.List<String> list, int... more) {} }"},
        map);
    const auto* call = adapt::call_of(pair.mapping.replacements.back());
    return call == nullptr ? "none" : java::signature(call->method) + testing::PrintToString(argument_order(*call));
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(MapFile, TakesThePairFromAWholeReport) {
  EXPECT_EQ(outcome_of(R"json({"schema": 1, "results": [{"query": {"name": "old.Q"}, "candidates": [
    {"name": "next.Other", "methods": []},
    {"name": "next.R", "methods": [{"from": "put(java.lang.String,int)", "to": "add(int,java.lang.String)",
                                    "arguments": [1, 0], "verdict": "agrees", "repaired_from": null}]}]}]})json"),
            "add(int,java.lang.String){ 1, 0 }");
}

TEST(MapFile, ForgivesHowPeopleWrite) {
  EXPECT_EQ(outcome_of("\xEF\xBB\xBF{\"Methods\": [ // mine\r\n{\"FROM\": \" put \", \"to\": \"add( int, String )\", "
                       "\"arguments\": [\"1\", 0,],},]}"),
            "add(int,java.lang.String){ 1, 0 }");
  EXPECT_EQ(outcome_of(map_of({{"put", "all(List<String>, int...)", "0"}})), "all(java.util.List,int[]){ 0, -1 }");
  EXPECT_EQ(outcome_of(R"([{"from": "put", "to": null, "arguments": [5]}])"), "none");
  EXPECT_EQ(outcome_of("[]"), "none");
}

TEST(MapFile, ErrorsNameTheCause) {
  const std::pair<std::string, const char*> cases[] = {
      {"", "map.json: the file is empty"},
      {"[\n{\"from\" \"put\"}]", "line 2"},
      {std::string(100'000, '['), "nest too deeply"},
      {R"({"schema": 2})", "schema 2"},
      {R"({"query": "old.Q", "candidate": "next.S", "methods": []})", "it maps old.Q to next.S, not old.Q to next.R"},
      {R"([{"from": "put", "to": null, "to": "all"}])", "twice"},
      {R"([{"from": "put", "to": "all", "argumnets": [1, 0]}])", "did you mean \"arguments\""},
      {R"([{"from": "put"}])", "method 1, put: \"to\" must be"},
      {map_of({{"putt", "all"}}), "did you mean put?"},
      {map_of({{"put", "add"}}), "fits several methods"},
      {map_of({{"put", "add(long)"}}), "it has add(int,java.lang.String), add(int)"},
      {map_of({{"put", "add(int)"}}), "must list 1"},
      {map_of({{"put", "add(int)", "2"}}), "holds 2, but the method takes 2"},
      {map_of({{"put", "all"}, {"put(String,int)", "-"}}), "listed twice"}};
  for (const auto& [map, cause] : cases) EXPECT_THAT(outcome_of(map), testing::HasSubstr(cause));
}

}  // namespace
}  // namespace classfinder::test
