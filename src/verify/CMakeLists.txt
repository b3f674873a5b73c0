cf_module(verify USES cf_search cf_report cf_jvm)
