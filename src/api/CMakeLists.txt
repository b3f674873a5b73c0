# Shared, with every module inside it, so that a program that uses it needs none of our dependencies' headers.
add_library(classfinder SHARED finder.cpp)
add_library(ClassFinder::ClassFinder ALIAS classfinder)
target_compile_features(classfinder PUBLIC cxx_std_20)
target_include_directories(classfinder PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(classfinder PRIVATE cf_search cf_index cf_report)
target_link_options(classfinder PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(classfinder PROPERTIES
  EXPORT_NAME ClassFinder
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} # A minor release may add members to the structs.
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
