cf_test(match USES cf_match cf_source)
