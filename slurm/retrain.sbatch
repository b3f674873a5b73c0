#!/bin/bash
# Retrains an index's embedding. Two minutes before its time limit, the job saves a checkpoint and queues itself again,
# and then goes on from there. The arguments are those of cf_mpi; options of sbatch override those below.
#
#     sbatch slurm/retrain.sbatch jobs/retrain.yaml
#     sbatch slurm/retrain.sbatch train --index corpus.h5 --epochs 20
#
#SBATCH --job-name=cf-retrain
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=4
#SBATCH --mem=8G
#SBATCH --time=1:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --output=%x-%j.log
#SBATCH --open-mode=append

most_restarts=20 # A time limit too short for any progress must not queue the job for ever.
warned=false

# In the background, since the shell runs a trap only between commands.
# Since Slurm 22.05, srun does not inherit --cpus-per-task from sbatch.
srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" "${CF_MPI:-cf_mpi}" "$@" --resume &
step=$!
trap 'warned=true; kill -USR1 "$step"' USR1 # srun hands it on to every rank.

wait "$step"
status=$?
$warned || exit "$status"

trap '' USR1
wait "$step" && exit 0 # The signal cut the first wait short.
if ((${SLURM_RESTART_COUNT:-0} >= most_restarts)); then
  echo "Training is unfinished after $most_restarts restarts. Submit it again with a longer --time." >&2
  exit 1
fi
echo "The time limit is near: queueing job $SLURM_JOB_ID again." >&2
scontrol requeue "$SLURM_JOB_ID"
