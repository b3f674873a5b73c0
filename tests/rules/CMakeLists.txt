cf_test(rules USES cf_rules cf_report)

find_program(CF_PYTHON python3 HINTS /usr/bin)
add_test(NAME rules_command COMMAND ${CF_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/command_test.py)
set_tests_properties(rules_command PROPERTIES LABELS e2e FIXTURES_REQUIRED jdk_index TIMEOUT 900
  ENVIRONMENT "${CF_SCRIPT_ENVIRONMENT}")
