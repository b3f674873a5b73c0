#!/bin/bash
# Finds rules. The arguments are those of cf_mpi; options of sbatch override those below.
#
#     sbatch slurm/rules.sbatch jobs/rules.yaml
#     sbatch --ntasks=32 slurm/rules.sbatch rules com.google.common --to jdk --index corpus.h5 -o rules.json
#
# Each thread keeps a JVM, which needs about 1 GB. If the nodes share the cache folder, a job that is requeued or
# submitted again goes on where it stopped.
#
#SBATCH --job-name=cf-rules
#SBATCH --ntasks=8
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --time=1:00:00
#SBATCH --requeue
#SBATCH --output=%x-%j.log

# Since Slurm 22.05, srun does not inherit --cpus-per-task from sbatch.
exec srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" "${CF_MPI:-cf_mpi}" "$@"
