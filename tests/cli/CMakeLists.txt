cf_test(cli USES cf_cli)
