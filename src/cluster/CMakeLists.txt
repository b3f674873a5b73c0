set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
cf_module(cluster USES cf_base cereal::cereal PRIVATE MPI::MPI_CXX)
