# Builds an index, or reads only what changed since the last time:
#
#     mpirun -n 4 cf_mpi index.yaml        or        sbatch ../slurm/index.sbatch index.yaml
#
# Every flag of `cf_mpi index --help` is a key here.
job: index
corpus: jdk  # Folders, jars and zips too: [jdk, ~/.m2].
index: jdk.h5
# include_tests: true
