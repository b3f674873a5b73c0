add_executable(bare_parse bare_parse.cpp)
target_link_libraries(bare_parse PRIVATE cf_corpus cf_java_grammar PkgConfig::tree_sitter fmt::fmt)

add_executable(reader_bench reader_bench.cpp)
target_link_libraries(reader_bench PRIVATE cf_index fmt::fmt)
