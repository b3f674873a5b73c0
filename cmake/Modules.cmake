# One folder of src/ is one static library, and one folder of tests/ is one test program.

# Adds every folder directly below `parent` that has a CMakeLists.txt.
function(cf_add_subfolders parent)
  file(GLOB lists CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${parent}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# Sets `out` to the sources in the current folder and below, less the files and folders that have a target of their own.
function(cf_sources out)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  file(GLOB_RECURSE nested RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
  list(REMOVE_ITEM nested CMakeLists.txt)
  list(TRANSFORM nested REPLACE "CMakeLists.txt$" "")
  foreach(excluded IN LISTS nested ARGN)
    list(FILTER sources EXCLUDE REGEX "^${excluded}")
  endforeach()
  set(${out} ${sources} PARENT_SCOPE)
endfunction()

# cf_module(name [USES targets...] [PRIVATE targets...] [EXCLUDE files...]) makes the library cf_<name>.
function(cf_module name)
  cmake_parse_arguments(ARG "" "" "USES;PRIVATE;EXCLUDE" ${ARGN})
  cf_sources(sources ${ARG_EXCLUDE})
  add_library(cf_${name} STATIC ${sources})
  target_include_directories(cf_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(cf_${name} PUBLIC ${ARG_USES} PRIVATE fmt::fmt ${ARG_PRIVATE})
endfunction()

# cf_test(name [USES targets...] [LABELS labels...] [FIXTURES fixtures...] [EXCLUDE files...]) makes the test program
# <name>_test. tests/CMakeLists.txt has the fixtures.
# The label defaults to `unit`, which marks tests that need no other program and also run under the sanitizers.
function(cf_test name)
  cmake_parse_arguments(ARG "" "" "USES;LABELS;FIXTURES;EXCLUDE" ${ARGN})
  if(NOT ARG_LABELS)
    set(ARG_LABELS unit)
  endif()
  cf_sources(sources ${ARG_EXCLUDE})
  add_executable(${name}_test ${sources})
  target_compile_options(${name}_test PRIVATE -O0) # Tests take far longer to optimise than to run.
  target_link_libraries(${name}_test PRIVATE ${ARG_USES} cf_test_support GTest::gmock_main rapidcheck fmt::fmt)
  add_test(NAME ${name} COMMAND ${name}_test)
  set_tests_properties(${name} PROPERTIES LABELS "${ARG_LABELS}" FIXTURES_REQUIRED "${ARG_FIXTURES}" TIMEOUT 900
    ENVIRONMENT "RC_PARAMS=seed=1")
  if(unit IN_LIST ARG_LABELS)
    add_dependencies(unit_tests ${name}_test)
  endif()
endfunction()
