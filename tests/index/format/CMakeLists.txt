add_test(NAME index_format COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/format_test.py ${CF_PROGRAM})
set_tests_properties(index_format PROPERTIES LABELS e2e TIMEOUT 900)
