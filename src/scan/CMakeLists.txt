cf_module(scan USES cf_search cf_report PRIVATE cf_corpus)
