add_custom_target(unit_tests)

# Real indexes take minutes to build, so tests share two, as the ctest fixtures jdk_index and debian_index. No test may
# write to them. Training gives the same vectors on the same number of threads, so that number is fixed.
set(CF_FIXTURES ${PROJECT_BINARY_DIR}/fixtures)
set(CF_JDK_INDEX ${CF_FIXTURES}/jdk.h5)
set(CF_DEBIAN_INDEX ${CF_FIXTURES}/debian.h5)
set(CF_PROGRAM ${PROJECT_BINARY_DIR}/cf_mpi)
# For the tests in Python, which share tests/e2e/program.py.
set(CF_SCRIPT_ENVIRONMENT CF_BUILD=${PROJECT_BINARY_DIR} PYTHONDONTWRITEBYTECODE=1
  PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/e2e XDG_CACHE_HOME=${CF_FIXTURES}/cache)
file(MAKE_DIRECTORY ${CF_FIXTURES})

add_test(NAME jdk_index COMMAND cf_mpi index jdk --rebuild --threads 2 --index ${CF_JDK_INDEX})
add_test(NAME debian_index WORKING_DIRECTORY ${CF_FIXTURES} COMMAND bash -ec
  "\"$1\" > debian.txt && \"$2\" index @debian.txt --rebuild --threads 2 --index \"$3\""
  bash ${PROJECT_SOURCE_DIR}/bench/labels/debian-corpus.sh ${CF_PROGRAM} ${CF_DEBIAN_INDEX})
foreach(fixture jdk_index debian_index)
  set_tests_properties(${fixture} PROPERTIES FIXTURES_SETUP ${fixture} LABELS corpus COST 1000)
endforeach()

cf_add_subfolders(tests)
