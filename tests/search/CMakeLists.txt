cf_test(search USES cf_search cf_source)
add_subdirectory(retrieve/kernel)
add_subdirectory(rank/pruning)
