cf_test(kernel USES cf_kernel)

foreach(build IN ITEMS avx2 avx512)
  if(TARGET cf_kernel_${build})
    add_test(NAME kernel_symbols_${build} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_symbols.sh ${CMAKE_NM} ${build}
                                                  $<TARGET_OBJECTS:cf_kernel_${build}>)
  endif()
endforeach()
