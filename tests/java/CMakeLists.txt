cf_test(java USES cf_source)
