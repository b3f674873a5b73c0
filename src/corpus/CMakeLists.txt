cf_add_subfolders(src/corpus)

find_package(LibArchive REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(libdeflate REQUIRED IMPORTED_TARGET libdeflate)
cf_module(corpus USES cf_java cf_source PRIVATE LibArchive::LibArchive PkgConfig::libdeflate pugixml::pugixml)
