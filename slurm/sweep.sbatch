#!/bin/bash
# Measures a sweep's cells as a job array, which must count from 0. merge.sbatch then writes the reports.
# All nodes must share the sweep's `checkpoints` folder.
#
#     sbatch --array=0-7 slurm/sweep.sbatch jobs/sweep.yaml
#
#SBATCH --job-name=cf-sweep
#SBATCH --array=0-3
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=1:00:00
#SBATCH --output=%x-%A_%a.log

# Since Slurm 22.05, srun does not inherit --cpus-per-task from sbatch.
exec srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" "${CF_MPI:-cf_mpi}" "$@" \
  --part "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
