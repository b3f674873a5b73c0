cf_test(adapt_javac USES cf_adapt cf_source LABELS e2e)

add_test(NAME adapt_pairs COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compile_adapters.sh ${CF_PROGRAM} ${CF_DEBIAN_INDEX}
  ${PROJECT_SOURCE_DIR}/bench/labels/method-maps.tsv)
set_tests_properties(adapt_pairs PROPERTIES LABELS corpus FIXTURES_REQUIRED debian_index TIMEOUT 900)
