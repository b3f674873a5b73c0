add_test(NAME slurm COMMAND ${PROJECT_SOURCE_DIR}/slurm/local-cluster.sh ${CMAKE_CURRENT_SOURCE_DIR}/slurm_test.sh)
# 77 is a host on which the cluster cannot keep to the loopback address.
set_tests_properties(slurm PROPERTIES LABELS e2e TIMEOUT 600 SKIP_RETURN_CODE 77 ENVIRONMENT "CF_MPI=${CF_PROGRAM}")
