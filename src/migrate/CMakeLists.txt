cf_add_subfolders(src/migrate)
