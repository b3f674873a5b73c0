cf_test(source USES cf_source)

if(CF_BENCHMARKS)
  add_test(NAME javap COMMAND ${PROJECT_SOURCE_DIR}/bench/source/check_javap.py ${PROJECT_BINARY_DIR} ${CF_JDK_INDEX})
  set_tests_properties(javap PROPERTIES LABELS corpus FIXTURES_REQUIRED jdk_index TIMEOUT 900)
endif()
