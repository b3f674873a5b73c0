pkg_check_modules(fasttext REQUIRED IMPORTED_TARGET fasttext)
cf_module(fasttext USES cf_base cf_cluster PRIVATE PkgConfig::fasttext)
# At -O2, GCC leaves loops of unknown length scalar.
target_compile_options(cf_fasttext PRIVATE -ftree-vectorize)
