add_executable(dump_signals dump_signals.cpp)
target_link_libraries(dump_signals PRIVATE cf_eval fmt::fmt)
