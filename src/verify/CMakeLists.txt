cf_module(verify USES cf_search cf_jvm)
