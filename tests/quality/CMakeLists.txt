# The checks of quality on real libraries, which are scripts in bench/quality.
find_program(CF_PYTHON python3 HINTS /usr/bin)
set(scripts ${PROJECT_SOURCE_DIR}/bench/quality)
add_test(NAME source_vs_binary COMMAND ${CF_PYTHON} -B ${scripts}/source_vs_binary.py --program "'${CF_PROGRAM}'")
add_test(NAME debian_quality
         COMMAND ${CF_PYTHON} -B ${scripts}/check_debian.py ${CF_DEBIAN_INDEX} --program "'${CF_PROGRAM}'")
set_tests_properties(debian_quality PROPERTIES FIXTURES_REQUIRED debian_index SKIP_RETURN_CODE 77)
set_tests_properties(source_vs_binary debian_quality PROPERTIES LABELS corpus TIMEOUT 900)

add_test(NAME quality_gate COMMAND ${CF_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/gate_test.py)
set_tests_properties(quality_gate PROPERTIES LABELS e2e)
