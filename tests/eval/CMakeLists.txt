cf_test(eval USES cf_eval)
cf_add_subfolders(tests/eval)
