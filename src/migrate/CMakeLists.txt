find_package(pugixml REQUIRED)
cf_module(migrate USES cf_rules cf_jvm PRIVATE cf_corpus pugixml::pugixml)
