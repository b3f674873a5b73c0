cf_module(embed USES cf_java PRIVATE Eigen3::Eigen)
cf_add_subfolders(src/embed)
