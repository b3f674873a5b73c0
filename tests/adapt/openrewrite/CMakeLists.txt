cf_test(adapt_openrewrite USES cf_adapt cf_source LABELS e2e)
target_compile_definitions(adapt_openrewrite_test PRIVATE CF_OPENREWRITE_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
