cf_module(scan USES cf_search cf_rules PRIVATE cf_corpus)
