add_executable(launch_probe probe.cpp)
target_link_libraries(launch_probe PRIVATE cf_cluster fmt::fmt)
cf_test(launch LABELS mpi EXCLUDE probe.cpp)
add_dependencies(launch_test launch_probe)
