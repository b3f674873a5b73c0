cf_test(eval USES cf_eval)
