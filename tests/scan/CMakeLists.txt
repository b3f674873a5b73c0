cf_test(scan USES cf_scan cf_report nlohmann_json::nlohmann_json) # It runs javac, which the build needs too.

add_test(NAME scan_jdeprscan COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/jdeprscan_test.py ${CF_PROGRAM} ${CF_JDK_INDEX})
set_tests_properties(scan_jdeprscan PROPERTIES LABELS corpus FIXTURES_REQUIRED jdk_index TIMEOUT 600)
