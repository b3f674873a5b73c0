# What `cmake --install` puts under a prefix, and `cpack` into a .deb.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
add_custom_command(
  OUTPUT ${generated}/cf_mpi.1.gz ${generated}/cf_mpi
  COMMAND cf_mpi --generate man > ${generated}/cf_mpi.1
  COMMAND gzip -9nf ${generated}/cf_mpi.1
  COMMAND cf_mpi --generate bash > ${generated}/cf_mpi
  DEPENDS cf_mpi
  COMMENT "Generating the man page and bash completion")
add_custom_target(product ALL DEPENDS cf_mpi classfinder ${generated}/cf_mpi.1.gz ${generated}/cf_mpi)

# On a cluster, the libraries of loaded modules must be found again in a job that has not loaded them.
set_target_properties(cf_mpi classfinder PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS cf_mpi)
install(FILES ${generated}/cf_mpi.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/cf_mpi DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY jobs slurm examples DESTINATION ${CMAKE_INSTALL_DATADIR}/classfinder USE_SOURCE_PERMISSIONS
  PATTERN quickstart.sh EXCLUDE PATTERN *.h5* EXCLUDE)
set(documents ${CMAKE_INSTALL_DATADIR}/doc/classfinder)
install(FILES README.md DESTINATION ${documents} OPTIONAL)
install(DIRECTORY docs DESTINATION ${documents})

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/ClassFinder)
install(TARGETS classfinder EXPORT ClassFinder INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/classfinder TYPE INCLUDE)
install(EXPORT ClassFinder NAMESPACE ClassFinder:: FILE ClassFinderConfig.cmake DESTINATION ${package})
write_basic_package_version_file(${generated}/ClassFinderConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/ClassFinderConfigVersion.cmake DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_NAME classfinder)
set(CPACK_PACKAGE_CONTACT "The ClassFinder project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "finds the Java classes that can replace a class")
set(CPACK_PACKAGE_DESCRIPTION "Given a Java class and a corpus of others, cf_mpi ranks the classes that can
stand in for it, each with a field map and a method map. It runs alone, under
mpirun and under Slurm. The package also has the C++ library.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# For mpirun, the corpus word `jdk`, and `verify`.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openmpi-bin, openjdk-17-source, default-jre-headless, bubblewrap")
include(CPack)
