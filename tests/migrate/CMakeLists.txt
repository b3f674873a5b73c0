cf_test(migrate USES cf_migrate)

find_program(CF_PYTHON python3 HINTS /usr/bin)
add_test(NAME migrate_projects COMMAND ${CF_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/projects_test.py)
add_test(NAME migrate_programs COMMAND ${CF_PYTHON} ${PROJECT_SOURCE_DIR}/bench/migrate/programs.py
  --program ${CF_PROGRAM} --index ${CF_DEBIAN_INDEX})
set_tests_properties(migrate_projects migrate_programs PROPERTIES LABELS e2e FIXTURES_REQUIRED "jdk_index;debian_index"
  TIMEOUT 1200 ENVIRONMENT "${CF_SCRIPT_ENVIRONMENT}")
