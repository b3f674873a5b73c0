#!/usr/bin/env bash
# class_file_seeds.sh FOLDER   compiles the Java of the class-file tests; writes each class, and each nest end to end
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tests=$(dirname "$0")/../corpus/bytecode
grep -ohzP '(?s)k(Declarations|Bodies) = R"\(\K.*?(?=\)";)' "$tests/bytecode_test.cpp" | tr -d '\0' >"$work/Box.java"
grep -ohzP '(?s)R"java\(\K.*?(?=\)java")' "$tests/details_test.cpp" | tr -d '\0' >"$work/E.java"
for name in InlineMe Kotlin; do
  grep -ohzP "(?s)k$name"' = R"\(\K.*?(?=\)";)' "$tests/details_test.cpp" | tr -d '\0' >"$work/$name.java"
done
for release in 8 17; do
  javac -g -parameters -nowarn -encoding UTF-8 --release "$release" -d "$work/$release" "$work"/*.java
  for file in "$work/$release"/{.,p,kotlin}/*.class; do
    cp "$file" "$1/$release-$(basename "$file")"
  done
  for nest in Box Work; do
    cat "$work/$release/$nest"*.class >"$1/$release-$nest-nest"
  done
done
