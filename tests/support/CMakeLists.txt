# Header-only helpers. A test that includes one links the modules that it needs.
add_library(cf_test_support INTERFACE)
target_include_directories(cf_test_support INTERFACE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(cf_test_support INTERFACE
  CF_SOURCE_DIR="${PROJECT_SOURCE_DIR}" CF_BINARY_DIR="${PROJECT_BINARY_DIR}" CF_PROGRAM="${CF_PROGRAM}"
  CF_JDK_INDEX="${CF_JDK_INDEX}" CF_DEBIAN_INDEX="${CF_DEBIAN_INDEX}")
