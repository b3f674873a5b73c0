#!/usr/bin/env bash
# compile_adapters.sh CF_MPI INDEX PAIRS.tsv
#
# Fails unless javac accepts the adapter of each pair under both presets. INDEX is of the Debian corpus. PAIRS.tsv has a
# header, and the query and the candidate in its first two columns.
set -euo pipefail
program=$1 index=$2 pairs=$3
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

count=0
while read -r query candidate; do
  for preset in default paper; do
    count=$((count + 1))
    mkdir "$work/$count"
    # Finding expressions takes some seconds, so only every tenth adapter has them.
    "$program" adapt "$query" "$candidate" --index "$index" --preset "$preset" --no-hints --quiet \
      --find-rules=$((count % 10 == 5)) \
      --name "Adapter$count" >"$work/$count/Adapter$count.java" </dev/null
  done
done < <(tail -n +2 "$pairs" | cut -f 1,2 | sort -u)

jars=$("$(dirname "$0")/../../../bench/labels/debian-corpus.sh" | grep '\.jar$' | paste -s -d :)
javac -proc:none -nowarn -d "$work/classes" -classpath "$jars" "$work"/*/*.java
echo "javac accepts all $count adapters."
