# The worker's own tests, in JUnit.
find_package(Java 17 REQUIRED COMPONENTS Development)
find_file(CF_JUNIT NAMES junit4.jar junit.jar PATHS /usr/share/java REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.java)
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
set(class_path ${PROJECT_BINARY_DIR}/worker.jar:${CF_JUNIT})
add_custom_command(OUTPUT compiled.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${classes}
  COMMAND ${Java_JAVAC_EXECUTABLE} -J-XX:TieredStopAtLevel=1 -Xlint:all,-path $<$<BOOL:${CF_WERROR}>:-Werror>
          -cp ${class_path} -d ${classes} ${sources}
  COMMAND ${CMAKE_COMMAND} -E touch compiled.stamp
  DEPENDS ${sources} cf_worker_jar COMMENT "Compiling the tests of the Java worker" COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(worker_test ALL DEPENDS compiled.stamp)

list(FILTER sources INCLUDE REGEX "Test\\.java$")
list(TRANSFORM sources REPLACE "^.*/tests/worker/(.+)\\.java$" "\\1" OUTPUT_VARIABLE suites)
list(TRANSFORM suites REPLACE "/" ".")
# The worker runs as it does under cf_mpi, from the boot class path, so the tests reach only what is public.
add_test(NAME worker COMMAND ${Java_JAVA_EXECUTABLE} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
  -Xbootclasspath/a:${PROJECT_BINARY_DIR}/worker.jar -javaagent:${PROJECT_BINARY_DIR}/worker.jar
  -Djava.io.tmpdir=${CMAKE_CURRENT_BINARY_DIR} -cp ${classes}:${class_path} org.junit.runner.JUnitCore ${suites})
set_tests_properties(worker PROPERTIES LABELS jvm TIMEOUT 900)
