add_custom_target(unit_tests)

# Real indexes take minutes to build, so tests share two, as the ctest fixtures jdk_index and debian_index. No test may
# write to them.
set(CF_FIXTURES ${PROJECT_BINARY_DIR}/fixtures)
set(CF_JDK_INDEX ${CF_FIXTURES}/jdk.h5)
set(CF_DEBIAN_INDEX ${CF_FIXTURES}/debian.h5)
set(CF_PROGRAM ${PROJECT_BINARY_DIR}/cf_mpi)
file(MAKE_DIRECTORY ${CF_FIXTURES})

cf_add_subfolders(tests)
