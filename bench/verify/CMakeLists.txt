add_executable(false_passes false_passes.cpp)
target_link_libraries(false_passes PRIVATE cf_eval cf_verify fmt::fmt)
