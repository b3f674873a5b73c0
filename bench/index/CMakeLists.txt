add_executable(bare_parse bare_parse.cpp)
target_link_libraries(bare_parse PRIVATE cf_corpus cf_java_grammar PkgConfig::tree_sitter fmt::fmt)
