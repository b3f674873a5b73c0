#!/bin/bash
# Answers queries. The arguments are those of cf_mpi; options of sbatch override those below.
#
#     sbatch slurm/query.sbatch jobs/query.yaml --output results.json
#
#SBATCH --job-name=cf-query
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=0:15:00
#SBATCH --output=%x-%j.log

# Since Slurm 22.05, srun does not inherit --cpus-per-task from sbatch.
exec srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" "${CF_MPI:-cf_mpi}" "$@"
