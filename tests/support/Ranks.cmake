# cf_test_on_ranks(name counts...) also runs the "OnRanks" suites of <name>_test under mpirun (see ranks.h).
function(cf_test_on_ranks name)
  foreach(ranks IN LISTS ARGN)
    add_test(NAME ${name}_on_${ranks}_ranks
      COMMAND mpirun --allow-run-as-root --oversubscribe -n ${ranks} $<TARGET_FILE:${name}_test> --gtest_filter=*OnRanks.*)
    set_tests_properties(${name}_on_${ranks}_ranks PROPERTIES LABELS mpi TIMEOUT 300)
  endforeach()
endfunction()
