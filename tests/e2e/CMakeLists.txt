cf_test(e2e USES cf_kernel nlohmann_json::nlohmann_json LABELS e2e FIXTURES jdk_index)
add_dependencies(e2e_test cf_mpi)

# Debian's Python, which has the python3-* packages, whichever is first on the path.
find_program(CF_PYTHON python3 HINTS /usr/bin)
function(cf_script_test name fixtures)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS e2e FIXTURES_REQUIRED "${fixtures}" TIMEOUT 900
    ENVIRONMENT "${CF_SCRIPT_ENVIRONMENT}")
endfunction()
cf_script_test(schemas jdk_index ${CF_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/schemas_test.py)
cf_script_test(html jdk_index ${CF_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/html_test.py)
cf_script_test(docs "jdk_index;debian_index" ${CF_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/docs_test.py)
set_tests_properties(docs PROPERTIES SKIP_RETURN_CODE 77)
cf_script_test(shown_output "" ${CF_PYTHON} -m doctest ${CMAKE_CURRENT_SOURCE_DIR}/shown_output.py)
cf_script_test(install "" ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh)
cf_script_test(packages "" ${CMAKE_CURRENT_SOURCE_DIR}/packages_test.sh)
