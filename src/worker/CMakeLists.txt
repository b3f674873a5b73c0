# The Java worker is compiled into a jar, whose bytes become part of the library. Without a JDK they are left out.
find_package(Java 17 COMPONENTS Development QUIET)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/worker_jar.cpp)
if(Java_FOUND)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.java)
  set(jar ${PROJECT_BINARY_DIR}/worker.jar)
  set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
  set(strict -Werror -Xdoclint:all/private -Xdoclint:-missing) # The comments' links must lead somewhere.
  # Inline string concatenation spares each run the start-up of invokedynamic.
  add_custom_command(OUTPUT ${jar}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${classes}
    COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 --release 17 -Xlint:all "$<$<BOOL:${CF_WERROR}>:${strict}>"
            -XDstringConcat=inline -d ${classes} ${sources}
    COMMAND ${Java_JAR_EXECUTABLE} --create --file ${jar} --manifest ${CMAKE_CURRENT_SOURCE_DIR}/MANIFEST.MF
            -C ${classes} .
    DEPENDS ${sources} MANIFEST.MF COMMENT "Compiling the Java worker" COMMAND_EXPAND_LISTS VERBATIM)
else()
  message(STATUS "No JDK 17 or later was found: cf_mpi will be built without `verify`")
endif()
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DJAR=${jar} -DOUTPUT=${embedded} -P ${CMAKE_CURRENT_SOURCE_DIR}/EmbedJar.cmake
  DEPENDS ${jar} EmbedJar.cmake VERBATIM)

# Kept out of compile_commands.json, since linters read that before anything is generated.
add_library(cf_worker_jar OBJECT ${embedded})
target_include_directories(cf_worker_jar PRIVATE ${PROJECT_SOURCE_DIR}/src)
set_target_properties(cf_worker_jar PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
