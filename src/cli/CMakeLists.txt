find_package(CLI11 REQUIRED)
find_package(yaml-cpp REQUIRED)
cf_module(cli
  USES cf_search cf_index cf_report $<TARGET_NAME_IF_EXISTS:cf_eval> $<TARGET_NAME_IF_EXISTS:cf_verify>
  PRIVATE cf_kernel cf_fasttext cf_source CLI11::CLI11 yaml-cpp nlohmann_json::nlohmann_json
  EXCLUDE main.cpp)
target_compile_definitions(cf_cli PRIVATE CF_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and its template libraries take minutes to optimise.
target_compile_options(cf_cli PRIVATE $<$<CONFIG:Release>:-O1>)

target_link_options(cf_cli INTERFACE LINKER:--unresolved-symbols=ignore-all)
add_executable(cf_mpi main.cpp)
target_link_libraries(cf_mpi PRIVATE cf_cli)
