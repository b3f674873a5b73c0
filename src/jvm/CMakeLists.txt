cf_module(jvm USES cf_search PRIVATE cf_corpus)
target_sources(cf_jvm PRIVATE $<TARGET_OBJECTS:cf_worker_jar>)
