#!/usr/bin/env bash
# class_file_seeds.sh FOLDER   compiles the Java of the class-file tests; writes each class, and each nest end to end
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

grep -ohzP '(?s)R"\(\K.*?(?=\)";)' "$(dirname "$0")/../bytecode/bytecode_test.cpp" | tr -d '\0' >"$work/Box.java"
for release in 8 17; do
  javac -g -parameters -nowarn -encoding UTF-8 --release "$release" -d "$work/$release" "$work/Box.java"
  for file in "$work/$release"/*.class; do
    cp "$file" "$1/$release-$(basename "$file")"
  done
  for nest in Box Work; do
    cat "$work/$release/$nest"*.class >"$1/$release-$nest-nest"
  done
done
