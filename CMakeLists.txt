cmake_minimum_required(VERSION 3.22)
# C is for the Java grammar, and FindHDF5 needs it.
project(ClassFinder VERSION 1.1.0 LANGUAGES C CXX)

option(CF_TESTS "Build the tests" OFF)
option(CF_BENCHMARKS "Build the benchmarks" OFF)
option(CF_WERROR "Treat warnings as errors" OFF)
option(CF_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Compiler)
include(Dependencies)
include(Layers)
include(Modules)

cf_add_subfolders(src)
include(Install)
if(CF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(CF_BENCHMARKS)
  cf_add_subfolders(bench)
endif()
