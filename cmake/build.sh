#!/bin/bash
# Configures a folder for a quick build from scratch, and builds a target in it.
#
#   cmake/build.sh FOLDER TARGET [CMAKE OPTION...]
set -euo pipefail
folder=$1 target=$2
shift 2

# CMake reads this only for a new folder, so one that was made with another generator still works.
if command -v ninja >/dev/null; then export CMAKE_GENERATOR=Ninja; fi
cmake -S "$(dirname "$0")/.." -B "$folder" -DCMAKE_UNITY_BUILD=ON --log-level=WARNING "$@"

# A compiler takes up to 2 GB for a whole module.
jobs=$(($(awk '/^MemAvailable/ { print int($2 / 2000000) }' /proc/meminfo)))
jobs=$((jobs < 1 ? 1 : jobs > $(nproc) ? $(nproc) : jobs))
cmake --build "$folder" --target "$target" --parallel "$jobs"
