include(../../support/Ranks.cmake)
pkg_check_modules(fasttext REQUIRED IMPORTED_TARGET fasttext)
cf_test(fasttext USES cf_fasttext PkgConfig::fasttext)
cf_test_on_ranks(fasttext 2 5)
