cf_module(search USES cf_index cf_match cf_cluster cf_kernel PRIVATE cf_corpus cereal::cereal)
add_subdirectory(retrieve/kernel)
