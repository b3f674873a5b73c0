cf_module(report USES cf_base PRIVATE nlohmann_json::nlohmann_json)
