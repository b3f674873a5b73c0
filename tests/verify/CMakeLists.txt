cf_test(verify USES cf_verify cf_report cf_index nlohmann_json::nlohmann_json LABELS jvm)
