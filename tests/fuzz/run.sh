#!/usr/bin/env bash
# tests/fuzz/run.sh [SECONDS [NAME...]]
#
# Fuzzes each <name>_fuzzer.cpp of this folder with libFuzzer, under the address and undefined-behaviour sanitizers.
# <name>_seeds.sh FOLDER makes its first inputs. An input that fails is left in build-fuzz/findings/.
# Needs clang and libclang-rt-dev.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-60}
names=("${@:2}")
if [ ${#names[@]} -eq 0 ]; then
  mapfile -t names < <(basename -s _fuzzer.cpp tests/fuzz/*_fuzzer.cpp)
fi

build="build-fuzz"
cmake -S . -B "$build" -G Ninja --log-level=WARNING -DCF_FUZZ=ON -DCF_TESTS=ON -DCF_SANITIZE=ON \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_BUILD_TYPE=Fuzz -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
  -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only -fsanitize=fuzzer-no-link -D_GLIBCXX_ASSERTIONS"
cmake --build "$build" --target "${names[@]/%/_fuzzer}"

mkdir -p "$build/findings"
for name in "${names[@]}"; do
  inputs=$build/inputs/$name
  mkdir -p "$inputs"
  bash "tests/fuzz/${name}_seeds.sh" "$inputs"
  "$build/${name}_fuzzer" "$inputs" -max_total_time="$seconds" -timeout=20 -rss_limit_mb=2048 -verbosity=0 \
    -print_final_stats=1 -artifact_prefix="$build/findings/$name-"
done
