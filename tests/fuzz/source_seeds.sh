#!/usr/bin/env bash
# source_seeds.sh FOLDER   writes the Java that the source reader's tests hold inline, one file for each string
set -euo pipefail
tests=$(dirname "$0")/../corpus/source

count=0
while IFS= read -r -d '' text; do
  case $text in
    *class\ * | *interface\ *) printf '%s' "$text" ;;
    void\ *) printf 'class A { %s int n; }' "$text" ;;
    *) printf 'class A { int n; Object f(int a) { %s } }' "$text" ;;
  esac >"$1/seed-$((++count))"
done < <(grep -ohzP '(?s)R"\(\K.*?(?=\)"[,;)])|(?<=[ ({]")(?:[^"\\\n]|\\.)*[;}](?=")' "$tests"/*_test.cpp)
grep -ohzP '(?s)R"java\(\K.*?(?=\)java")' "$tests/../bytecode/details_test.cpp" | tr -d '\0' >"$1/details"
grep -ohP '^ +"\K[^"]*\{@link[^"]*' "$tests/javadoc_test.cpp" | sed 's|.*|/** & */ class A {}|' >"$1/javadoc"
[ -n "$(ls -A "$1")" ]
