cf_module(adapt USES cf_search PRIVATE cf_rules cf_source nlohmann_json::nlohmann_json)
# Nothing here is hot, and the JSON library is slow to optimise.
target_compile_options(cf_adapt PRIVATE $<$<CONFIG:Release>:-O1>)
