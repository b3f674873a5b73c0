add_executable(false_passes false_passes.cpp)
target_link_libraries(false_passes PRIVATE cf_eval cf_verify fmt::fmt)

# A quick part is a test: a value type, a builder, a stream, a container and a class of functions.
if(CF_TESTS)
  set(labels ${PROJECT_SOURCE_DIR}/bench/labels)
  add_test(NAME false_passes COMMAND false_passes ${PROJECT_BINARY_DIR}/fixtures/debian.h5
    ${labels}/method-maps.tsv ${labels}/value-maps.tsv --decoys 4 --recall 90
    --only time.LocalTime --only HashCodeBuilder --only CountingInputStream --only util.Stack --only IntMath)
  set_tests_properties(false_passes PROPERTIES FIXTURES_REQUIRED debian_index LABELS corpus TIMEOUT 900)
endif()
