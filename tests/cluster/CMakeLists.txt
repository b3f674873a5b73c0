include(../support/Ranks.cmake)
cf_test(cluster USES cf_cluster)
cf_test_on_ranks(cluster 2 7)
add_subdirectory(launch)
