find_package(LibArchive REQUIRED)
cf_test(corpus USES cf_corpus LibArchive::LibArchive)
cf_add_subfolders(tests/corpus)
