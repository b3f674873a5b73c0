cf_test(pruning USES cf_search LABELS corpus FIXTURES debian_index)
