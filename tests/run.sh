#!/bin/bash
# Installs what is missing, builds everything in build/ and runs the tests. Arguments go to ctest: `tests/run.sh -L unit`
# runs only the quick ones. CF_CMAKE_OPTIONS adds options for CMake.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake/install-packages.sh build run test corpus
/usr/bin/python3 -B bench/quality/corpus_versions.py
read -ra options <<<"${CF_CMAKE_OPTIONS:-}"
cmake/build.sh build all -DCF_TESTS=ON "${options[@]}"
ctest --test-dir build --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"
