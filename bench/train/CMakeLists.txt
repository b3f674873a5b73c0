add_executable(train_bench train_bench.cpp)
target_link_libraries(train_bench PRIVATE cf_index cf_embed cf_fasttext Eigen3::Eigen fmt::fmt)
