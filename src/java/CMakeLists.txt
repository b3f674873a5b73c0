cf_module(java USES cf_base)
