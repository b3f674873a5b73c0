# cmake -DJAR=file -DOUTPUT=file.cpp -P EmbedJar.cmake writes the definition that harness_jar.h declares.
set(literal "")
set(size 0)
if(JAR)
  file(READ ${JAR} digits HEX)
  file(SIZE ${JAR} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" literal "${digits}")
endif()
file(WRITE ${OUTPUT} "#include \"migrate/verify/harness_jar.h\"
std::string_view classfinder::migrate::harness_jar() { return {\"${literal}\", ${size}}; }
")
