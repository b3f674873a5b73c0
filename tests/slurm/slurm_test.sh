#!/bin/bash
# Runs every script of slurm/ on two nodes, and the launches that cannot work. Start it under local-cluster.sh, with
# CF_MPI set to the program.
set -euo pipefail

scripts=$(realpath "$(dirname "$0")/../../slurm")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $1" >&2
  tail -n 15 ./*.log >&2 || true
  exit 1
}

# await DESCRIPTION CONDITION...
await() {
  local deadline=$((SECONDS + 150))
  until "${@:2}"; do
    ((SECONDS < deadline)) || fail "waited in vain for $1"
    sleep 0.1
  done
}

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
job_has() { [[ $(scontrol show job "$1") == *"$2"* ]]; }
said_once() { [[ $(grep -c -e "$1" "$2") == 1 ]] || fail "$2 should say '$1' once"; }

write_inputs() {
  mkdir corpus
  for name in Stack Pile Heap Queue Bag Shelf; do
    cat >"corpus/$name.java" <<END
package demo;
public class $name {
  private int count;
  public void push(Object item) { count++; }
  public int size() { return count; }
  public boolean is${name}Empty() { return size() == 0; }
}
END
  done
  printf 'query\tcandidate\tmethod\taccepted\ndemo.Stack\tdemo.Pile\tsize()\tsize()\n' >labels.tsv
  printf '%s\n' 'job: index' 'index: demo.h5' 'corpus: corpus' >index.yaml
  printf '%s\n' 'job: train' 'index: demo.h5' 'epochs: 5' 'export: words' >retrain.yaml
  printf '%s\n' 'index: demo.h5' 'query: demo.Stack' 'output: answer.json' >query.yaml
  printf '%s\n' 'job: eval' 'index: demo.h5' 'labels: labels.tsv' 'checkpoints: cells' 'output: sweep.csv' \
    'grid:' '  method_threshold: [0.2, 0.5, 0.9]' >sweep.yaml
}

test_the_chain_gives_what_one_process_gives() {
  "$scripts/pipeline.sh" --index index.yaml --retrain retrain.yaml --query query.yaml --sweep sweep.yaml --parts 2 >ids
  await "the chain" queue_is_empty
  while read -r stage id; do
    job_has "$id" JobState=COMPLETED || fail "$stage did not complete"
    [[ $stage =~ sweep|merge ]] || job_has "$id" 'NodeList=node[1-2]' || fail "$stage did not run on both nodes"
  done <ids
  [[ $(wc -l <ids) == 5 ]] || fail "the chain should have five jobs"

  "$CF_MPI" query.yaml --output alone.json
  cmp answer.json alone.json || fail "two nodes answer differently"
  "$CF_MPI" sweep.yaml --checkpoints other-cells --output alone.csv
  cmp sweep.csv alone.csv || fail "the merged sweep differs"
  [[ $(fasttext print-word-vectors words.bin <<<unseen | wc -w) == 151 ]] || fail "fasttext cannot use the export"
}

test_two_nodes_find_the_rules_of_one_process() {
  local id job=(rules demo.Stack --to demo --index demo.h5 --no-cache)
  id=$(sbatch --parsable --nodes=2 --ntasks=2 --output=rules.log "$scripts/rules.sbatch" "${job[@]}" -o shared.json)
  await "the rules" queue_is_empty
  job_has "$id" JobState=COMPLETED || fail "the rules job did not complete"
  "$CF_MPI" "${job[@]}" -o alone.json
  cmp shared.json alone.json || fail "two nodes find other rules"
  grep -q 'this.size()' shared.json || fail "size() should have a rule"
}

test_a_failed_stage_cancels_the_rest() {
  printf '%s\n' 'job: index' 'index: none.h5' 'corpus: missing' >broken.yaml
  "$scripts/pipeline.sh" --index broken.yaml --query query.yaml >ids
  await "the broken chain" queue_is_empty
  job_has "$(sed -n 's/^query //p' ids)" JobState=CANCELLED || fail "the query should be cancelled"
}

test_the_warning_signal_requeues_and_resumes() {
  local id
  id=$(sbatch --parsable --output=requeued.log "$scripts/retrain.sbatch" train --index demo.h5 --epochs 5000)
  await "a checkpoint" test -e demo.h5.checkpoint
  scancel --batch --signal=USR1 "$id" # As Slurm does before the time limit.
  await "the resumed job" job_has "$id" JobState=COMPLETED
  said_once 'a signal stopped training' requeued.log
  grep -q 'resumed after' requeued.log || fail "training started afresh"
  [[ ! -e demo.h5.checkpoint ]] || fail "the checkpoint outlived the training"
}

test_wrong_launches_name_the_remedy() {
  local status
  for plugin in none pmi2; do
    status=0
    srun --nodes=2 --mpi=$plugin "$CF_MPI" query.yaml 2>launch.log || status=$?
    ((status == 2)) || fail "srun --mpi=$plugin ended with $status"
    said_once '--mpi=pmix' launch.log
  done
  sbatch --quiet --ntasks=2 --output=alone.log --wrap="'$CF_MPI' query.yaml"
  await "the job without srun" queue_is_empty
  said_once 'has 2 tasks' alone.log
}

write_inputs
for test in the_chain_gives_what_one_process_gives two_nodes_find_the_rules_of_one_process \
  a_failed_stage_cancels_the_rest the_warning_signal_requeues_and_resumes wrong_launches_name_the_remedy; do
  "test_$test"
  echo "ok after $SECONDS s: $test"
done
