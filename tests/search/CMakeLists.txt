cf_test(search USES cf_search cf_source)
cf_add_subfolders(tests/search)
