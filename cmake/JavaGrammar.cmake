# The library cf_java_grammar: tree-sitter's Java grammar, which Debian does not package. It comes from npm, or from a
# folder on machines without a network.
set(CF_JAVA_GRAMMAR "" CACHE PATH "An unpacked tree-sitter-java 0.23.5, to build without npm")

# Sets `out` to a folder that holds the package, fetching it on the first run.
function(cf_fetch_java_grammar out)
  set(version 0.23.5)
  set(expected 6b6c1b62605f9d8bb80efd2ebe5951a87b182faafa3eeb67c460a667818551b6)
  set(folder ${PROJECT_BINARY_DIR}/tree-sitter-java-${version})
  set(archive ${folder}/tree-sitter-java-${version}.tgz)
  set(${out} ${folder}/package PARENT_SCOPE)
  if(EXISTS ${folder}/unpacked)
    return()
  endif()

  string(CONCAT remedy "Without npm or a network: run `npm pack tree-sitter-java@${version}` elsewhere, unpack the "
    "archive here, and configure with -DCF_JAVA_GRAMMAR=/path/to/package.")
  find_program(CF_NPM npm)
  if(NOT CF_NPM)
    message(FATAL_ERROR "The Java grammar is fetched with npm, which is not installed (apt-get install npm). ${remedy}")
  endif()
  message(STATUS "Fetching tree-sitter-java ${version}")
  file(MAKE_DIRECTORY ${folder})
  execute_process(COMMAND ${CF_NPM} pack tree-sitter-java@${version} --ignore-scripts --loglevel=error
    WORKING_DIRECTORY ${folder} TIMEOUT 300 RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE errors)
  if(NOT status EQUAL 0 OR NOT EXISTS ${archive})
    message(FATAL_ERROR "npm could not fetch the Java grammar (${status}):\n${errors}\n${remedy}")
  endif()
  file(SHA256 ${archive} actual)
  if(NOT actual STREQUAL expected)
    message(FATAL_ERROR "${archive} has the SHA-256 ${actual}, not ${expected}. Check npm's registry setting. ${remedy}")
  endif()
  file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${folder} PATTERNS package/src package/LICENSE)
  file(TOUCH ${folder}/unpacked)
endfunction()

if(NOT CF_JAVA_GRAMMAR)
  cf_fetch_java_grammar(java_grammar)
elseif(EXISTS ${CF_JAVA_GRAMMAR}/src/parser.c)
  set(java_grammar ${CF_JAVA_GRAMMAR})
elseif(EXISTS ${CF_JAVA_GRAMMAR}/package/src/parser.c)
  set(java_grammar ${CF_JAVA_GRAMMAR}/package)
else()
  message(FATAL_ERROR "CF_JAVA_GRAMMAR is ${CF_JAVA_GRAMMAR}, which has no src/parser.c. "
    "Name the folder that unpacking tree-sitter-java-0.23.5.tgz makes.")
endif()

add_library(cf_java_grammar STATIC ${java_grammar}/src/parser.c)
target_include_directories(cf_java_grammar PRIVATE ${java_grammar}/src)
set_target_properties(cf_java_grammar PROPERTIES UNITY_BUILD OFF)
# Its licence asks that the notice go wherever the compiled grammar does.
install(FILES ${java_grammar}/LICENSE DESTINATION share/doc/classfinder RENAME tree-sitter-java.LICENSE OPTIONAL)
