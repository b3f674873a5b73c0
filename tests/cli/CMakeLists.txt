cf_test(cli USES cf_cli)
cf_add_subfolders(tests/cli)
