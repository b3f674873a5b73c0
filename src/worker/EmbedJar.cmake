# cmake -DJAR=file -DOUTPUT=file.cpp -P EmbedJar.cmake writes the definition that worker_jar.h declares.
set(literal "")
set(size 0)
if(JAR)
  file(READ ${JAR} digits HEX)
  file(SIZE ${JAR} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" literal "${digits}")
endif()
file(WRITE ${OUTPUT} "#include \"jvm/worker_jar.h\"
std::string_view classfinder::jvm::worker_jar() { return {\"${literal}\", ${size}}; }
")
