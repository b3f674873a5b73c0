# The reports of search and map, and the parts that all reports share. It is a library of its own so that the shared
# library, which prints only these, need not contain the other commands and the JVM worker.
cf_module(report_common USES cf_java PRIVATE nlohmann_json::nlohmann_json)
