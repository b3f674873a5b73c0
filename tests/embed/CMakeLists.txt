cf_test(embed USES cf_embed cf_source)
cf_add_subfolders(tests/embed)
