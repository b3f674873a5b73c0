cf_test(source USES cf_source)
