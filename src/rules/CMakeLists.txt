cf_module(rules USES cf_search cf_jvm cf_verify PRIVATE cf_corpus)
target_compile_definitions(cf_rules PRIVATE CF_VERSION="${PROJECT_VERSION}")
