cf_module(rules USES cf_search cf_jvm cf_verify)
