#!/usr/bin/env bash
# index_seeds.sh FOLDER   writes one change for each dataset of an index, and the record of a class with one field
set -euo pipefail

for dataset in {0..47}; do
  printf '%b' "\\x02\\x$(printf %02x "$dataset")\\x08\\x00\\x07" >"$1/change-$dataset"
done
printf '%b' '\x00\x02A\x00\x00\x01\x00\x00\x00\x00\x01\x02n\x06int\x00\x04\x00\x00\x00\x00' >"$1/record"
