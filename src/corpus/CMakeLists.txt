cf_add_subfolders(src/corpus)
