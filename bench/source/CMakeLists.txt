add_executable(source_bench source_bench.cpp)
target_link_libraries(source_bench PRIVATE cf_source fmt::fmt)

add_executable(list_signatures list_signatures.cpp)
target_link_libraries(list_signatures PRIVATE cf_index fmt::fmt)
