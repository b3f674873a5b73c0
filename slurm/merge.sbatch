#!/bin/bash
# Merges the cells that sweep.sbatch measured, measures any that are missing, and writes the sweep's reports.
#
#     sbatch --dependency=afterok:ARRAY_ID --kill-on-invalid-dep=yes slurm/merge.sbatch jobs/sweep.yaml
#
#SBATCH --job-name=cf-merge
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=0:15:00
#SBATCH --output=%x-%j.log

# Since Slurm 22.05, srun does not inherit --cpus-per-task from sbatch.
exec srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" "${CF_MPI:-cf_mpi}" "$@"
