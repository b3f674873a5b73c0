#!/bin/bash
# Builds an index, or brings it up to date. The arguments are those of cf_mpi; options of sbatch override those below.
#
#     sbatch slurm/index.sbatch jobs/index.yaml
#     sbatch --nodes=4 slurm/index.sbatch index /data/jars --index corpus.h5
#
#SBATCH --job-name=cf-index
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=8
#SBATCH --mem=8G
#SBATCH --time=1:00:00
#SBATCH --output=%x-%j.log

# Since Slurm 22.05, srun does not inherit --cpus-per-task from sbatch.
exec srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" "${CF_MPI:-cf_mpi}" "$@"
