find_package(LibArchive REQUIRED)
add_executable(corpus_bench corpus_bench.cpp)
target_link_libraries(corpus_bench PRIVATE cf_corpus LibArchive::LibArchive fmt::fmt)
