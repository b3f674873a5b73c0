set(HDF5_PREFER_PARALLEL OFF)
find_package(HDF5 1.10.7 REQUIRED COMPONENTS C)
pkg_check_modules(zstd REQUIRED IMPORTED_TARGET GLOBAL libzstd)

cf_module(index USES cf_cluster cf_corpus cf_embed cf_fasttext PRIVATE ${HDF5_C_LIBRARIES} PkgConfig::zstd)
target_include_directories(cf_index SYSTEM PRIVATE ${HDF5_INCLUDE_DIRS})
# Its many small files share their templates, and compile much faster together.
set_target_properties(cf_index PROPERTIES UNITY_BUILD ON)
