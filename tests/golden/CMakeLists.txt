find_program(CF_PYTHON python3 HINTS /usr/bin)
set(golden ${CF_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/golden.py --program ${CF_PROGRAM} --index ${CF_DEBIAN_INDEX})
add_test(NAME golden COMMAND ${golden})
set_tests_properties(golden PROPERTIES LABELS corpus FIXTURES_REQUIRED debian_index SKIP_RETURN_CODE 77 TIMEOUT 900)

# The index is built again first, since the change may be to what it holds.
add_custom_target(update_goldens
  COMMAND ${CMAKE_CTEST_COMMAND} --test-dir ${PROJECT_BINARY_DIR} --output-on-failure -R "^debian_index$"
  COMMAND ${golden} --renew
  DEPENDS cf_mpi USES_TERMINAL VERBATIM)
