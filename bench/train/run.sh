#!/bin/bash
# Trains on the classes of an index with `fasttext cbow` and with our trainer: the same text and settings, and one
# thread a process. Quality is the share of held-out classes whose halves find each other.
#
#     bench/train/run.sh INDEX [CLASSES [EPOCHS [RANKS...]]]
#
# fasttext takes about 20 s for a million words and epoch, and a class has about 30 words. CLASSES limits the work.
# Ours runs on one rank, and then on each number of RANKS.
set -euo pipefail

index=${1:?usage: run.sh INDEX [CLASSES [EPOCHS [RANKS...]]]}
classes=${2:-1000000000}
epochs=${3:-15} # What the JDK gets by default. With far fewer, several ranks lag behind one.
bench=${CF_BUILD:-$(dirname "$0")/../../build}/train_bench
[[ -x $bench ]] || { echo "$bench is missing: configure with -DCF_BENCHMARKS=ON, and build" >&2; exit 1; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$bench" text "$index" "$classes" "$work"
for ranks in 1 "${@:4}"; do
  echo "$ranks $(mpirun --allow-run-as-root --oversubscribe -n "$ranks" "$bench" train "$work" "$epochs")"
done >"$work/ours"

read -ra settings <"$work/fasttext.args"
TIMEFORMAT='%U %R'
times=$({ time fasttext cbow -input "$work/train.txt" -output "$work/theirs" -thread 1 -verbose 0 "${settings[@]}"; } 2>&1)
read -r cpu wall <<<"$times"
quality=$("$bench" judge "$work" "$work/theirs.bin")

echo "$(wc -l <"$work/train.txt") classes, $(wc -w <"$work/train.txt") words, $(nproc) cores: ${settings[*]}"
awk -v cpu="$cpu" -v wall="$wall" -v quality="$quality" '
  BEGIN {
    row = "%-16s %12s %8s %8s   %s\n"
    printf row, "trainer", "CPU s a rank", "wall s", "quality", "speed"
    printf row, "fasttext cbow", sprintf("%.2f", cpu), sprintf("%.2f", wall), quality, ""
  }
  $1 == 1 { alone = $3; speed = sprintf("%.1f times fasttext, by CPU time", cpu / $2) }
  $1 > 1 { speed = sprintf("%.2f times 1 rank, by wall time", alone / $3) }
  { printf row, "ours on " $1, $2, $3, $4, speed }
' "$work/ours"
