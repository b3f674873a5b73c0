cf_module(eval USES cf_search)
