find_package(faiss REQUIRED)
find_package(OpenMP REQUIRED)
add_executable(retrieval_bench retrieval_bench.cpp)
target_link_libraries(retrieval_bench PRIVATE cf_kernel cf_index faiss OpenMP::OpenMP_CXX fmt::fmt)
