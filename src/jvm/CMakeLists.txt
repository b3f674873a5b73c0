pkg_check_modules(seccomp REQUIRED IMPORTED_TARGET GLOBAL libseccomp>=2.5)
cf_module(jvm USES cf_search nlohmann_json::nlohmann_json PRIVATE cf_corpus PkgConfig::seccomp)
target_sources(cf_jvm PRIVATE $<TARGET_OBJECTS:cf_worker_jar>)
