#!/bin/bash
# Submits a chain of jobs, each of which starts only if those before it succeeded.
set -euo pipefail

usage() {
  cat <<'END'
Usage: pipeline.sh [--index JOB.yaml] [--retrain JOB.yaml] [--query JOB.yaml] [--sweep JOB.yaml [--parts N]]
                   [-- SBATCH_OPTION...]

Indexes, then retrains, then runs the query beside the sweep and its merge. Give the stages that you want.
The sweep is an array of N tasks (4). Options after -- go to every job. Prints each stage's job id.
Set CF_MPI to the program's path if it is not on PATH.

Example: slurm/pipeline.sh --index jobs/index.yaml --query jobs/query.yaml -- --partition=short
END
}

refuse() {
  echo "pipeline.sh: $1" >&2
  exit 2
}

declare -A job
parts=4
while (($# > 0)); do
  case $1 in
    -h | --help) usage; exit ;;
    --) shift; break ;;
    --index | --retrain | --query | --sweep)
      [[ -f ${2:-} ]] || refuse "$1 needs a job file, and '${2:-}' is none"
      job[${1#--}]=$2 ;;
    --parts)
      [[ ${2:-} =~ ^[1-9][0-9]*$ ]] || refuse "--parts needs a number above 0"
      parts=$2 ;;
    *) refuse "unknown argument '$1'; options for sbatch go after --, and --help shows the rest" ;;
  esac
  shift 2
done
sbatch_options=("$@")
[[ -n ${job[*]:-} ]] || refuse "name at least one stage; --help shows how"
command -v sbatch >/dev/null || refuse "sbatch is not on PATH; run this on a login node, or under local-cluster.sh"

here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
CF_MPI=$(command -v "${CF_MPI:-cf_mpi}" || { [[ -z ${CF_MPI:-} ]] && command -v "$here/../build/cf_mpi"; }) ||
  refuse "cannot find cf_mpi; put it on PATH, or set CF_MPI to its path"
CF_MPI=$(realpath "$CF_MPI")
export CF_MPI

submitted=()
# submit STAGE JOB_FILE AFTER_ID [SBATCH_OPTION...] sets `id`.
submit() {
  local stage=$1 file=$2 after=$3
  shift 3
  # Without the second option, a job whose predecessor failed stays in the queue for ever.
  [[ -z $after ]] || set -- "$@" --dependency="afterok:$after" --kill-on-invalid-dep=yes
  if ! id=$(sbatch --parsable "${sbatch_options[@]}" "$@" "$here/$stage.sbatch" "$file"); then
    ((${#submitted[@]} == 0)) || scancel "${submitted[@]}"
    echo "pipeline.sh: Slurm refused the $stage job, so the chain is cancelled; adjust its options after --" >&2
    exit 1
  fi
  id=${id%%;*} # A federation adds the cluster's name.
  submitted+=("$id")
  echo "$stage $id"
}

id=
[[ -z ${job[index]:-} ]] || submit index "${job[index]}" ""
[[ -z ${job[retrain]:-} ]] || submit retrain "${job[retrain]}" "$id"
index_ready=$id
[[ -z ${job[query]:-} ]] || submit query "${job[query]}" "$index_ready"
if [[ -n ${job[sweep]:-} ]]; then
  submit sweep "${job[sweep]}" "$index_ready" --array="0-$((parts - 1))"
  submit merge "${job[sweep]}" "$id"
fi
