cf_test(index USES cf_index)
cf_add_subfolders(tests/index)
