cf_test(eval USES cf_eval cf_report)
cf_add_subfolders(tests/eval)
