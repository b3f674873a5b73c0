cf_module(scan USES cf_search PRIVATE cf_corpus)
