cf_test(adapt USES cf_adapt cf_source)
cf_add_subfolders(tests/adapt)
