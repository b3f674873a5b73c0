find_package(CLI11 REQUIRED)
find_package(yaml-cpp REQUIRED)
cf_module(cli
  USES cf_search cf_index cf_report cf_eval cf_scan cf_adapt cf_verify cf_rules cf_migrate
  PRIVATE cf_corpus cf_jvm cf_kernel cf_fasttext CLI11::CLI11 yaml-cpp nlohmann_json::nlohmann_json
  EXCLUDE main.cpp)
target_compile_definitions(cf_cli PRIVATE CF_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and its template libraries take minutes to optimise.
target_compile_options(cf_cli PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(cf_mpi main.cpp)
target_link_libraries(cf_mpi PRIVATE cf_cli)

add_custom_target(update_docs VERBATIM COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:cf_mpi>
  -DDOCS=${PROJECT_SOURCE_DIR}/docs -P ${PROJECT_SOURCE_DIR}/cmake/UpdateDocs.cmake)
add_dependencies(update_docs cf_mpi)
