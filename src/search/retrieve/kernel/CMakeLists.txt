cf_module(kernel USES cf_base EXCLUDE scan.cpp)

# Compiles scan.cpp for one instruction set. The linker keeps one copy of each inline function, and might keep the AVX
# one for code that runs on any CPU. So each build renames Eigen's namespace, and is always optimised, which leaves no
# function of the standard library out of line. tests/search/kernel checks the objects for both.
function(cf_kernel_build name)
  add_library(cf_kernel_${name} OBJECT scan.cpp)
  target_include_directories(cf_kernel_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(cf_kernel_${name} PRIVATE Eigen3::Eigen)
  target_compile_definitions(cf_kernel_${name} PRIVATE CF_BUILD=${name} Eigen=Eigen_${name} NDEBUG EIGEN_DONT_PARALLELIZE)
  # GCC 12 warns about the deliberately undefined registers in its own AVX-512 header (GCC bug 105593).
  target_compile_options(cf_kernel_${name} PRIVATE -O3 -fno-sanitize=all ${ARGN}
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-uninitialized>)
  target_sources(cf_kernel PRIVATE $<TARGET_OBJECTS:cf_kernel_${name}>)
endfunction()

cf_kernel_build(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  cf_kernel_build(avx2 -mavx2 -mfma)
  cf_kernel_build(avx512 -mavx2 -mfma -mavx512f -mavx512dq -mavx512bw -mavx512vl)
endif()
