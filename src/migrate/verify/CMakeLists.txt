# The Java harness is compiled into a jar, whose bytes become part of the library. Without a JDK they are left out.
find_package(Java 17 COMPONENTS Development QUIET)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/harness_jar.cpp)
if(Java_FOUND)
  file(GLOB_RECURSE harness_sources CONFIGURE_DEPENDS harness/*.java)
  set(jar ${PROJECT_BINARY_DIR}/harness.jar)
  set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
  set(strict -Werror -Xdoclint:all/private -Xdoclint:-missing) # The comments' links must lead somewhere.
  # Inline string concatenation spares each run the start-up of invokedynamic.
  add_custom_command(OUTPUT ${jar}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${classes}
    COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 --release 17 -Xlint:all "$<$<BOOL:${CF_WERROR}>:${strict}>"
            -XDstringConcat=inline -d ${classes} ${harness_sources}
    COMMAND ${Java_JAR_EXECUTABLE} --create --file ${jar} -C ${classes} .
    DEPENDS ${harness_sources} COMMENT "Compiling the Java harness" COMMAND_EXPAND_LISTS VERBATIM)
else()
  message(STATUS "No JDK 17 or later was found: cf_mpi will be built without `verify`")
endif()
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DJAR=${jar} -DOUTPUT=${embedded} -P ${CMAKE_CURRENT_SOURCE_DIR}/EmbedJar.cmake
  DEPENDS ${jar} EmbedJar.cmake VERBATIM)

# Kept out of compile_commands.json, since linters read that before anything is generated.
add_library(cf_harness_jar OBJECT ${embedded})
target_include_directories(cf_harness_jar PRIVATE ${PROJECT_SOURCE_DIR}/src)
set_target_properties(cf_harness_jar PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)

cf_module(verify USES cf_search cf_report PRIVATE cf_corpus cf_source)
target_sources(cf_verify PRIVATE $<TARGET_OBJECTS:cf_harness_jar>)
