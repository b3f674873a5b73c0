add_custom_target(unit_tests)
cf_add_subfolders(tests)
