add_library(injected_faults MODULE injected_faults.cpp)
set_target_properties(injected_faults PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(injected_faults PRIVATE ${CMAKE_DL_LIBS})

cf_test(index_faults LABELS e2e EXCLUDE injected_faults.cpp)
add_dependencies(index_faults_test cf_mpi injected_faults)
