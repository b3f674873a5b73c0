cf_test(base USES cf_base)
