cf_test(report USES cf_report nlohmann_json::nlohmann_json)
