cf_test(jvm USES cf_jvm cf_index nlohmann_json::nlohmann_json LABELS jvm)
