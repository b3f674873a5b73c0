#!/bin/bash
# Installs the build outside the checkout, by `cmake --install` and from the .deb, and uses all that was installed.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect PATTERN COMMAND...: the command succeeds and prints the pattern.
expect() {
  local output
  output=$("${@:2}")
  grep -qE -- "$1" <<<"$output" || { printf '%s\nFAILED: %s did not print %s\n' "$output" "${*:2}" "$1"; exit 1; }
}

mkdir src
echo 'public class Pile { int count; public int size() { return count; } }' >src/Pile.java
echo 'public class Heap { int total; public int size() { return total; } }' >src/Heap.java

cmake --install "$CF_BUILD" --prefix "$scratch/first place" >/dev/null
mv "first place" prefix
cpack --config "$CF_BUILD/CPackConfig.cmake" -B package >/dev/null
dpkg-deb --extract package/classfinder_*.deb deb
for library in libopenmpi libhdf5 libfasttext libtree-sitter libyaml-cpp; do
  expect "$library" dpkg-deb --field package/classfinder_*.deb Depends
done

for root in prefix deb/usr; do
  cp "$root/share/classfinder/jobs/query.yaml" .
  rm -f jdk.h5
  expect '^1\. Heap' "$root/bin/cf_mpi" query.yaml --corpus src --query Pile
  expect 'function draw' "$root/bin/cf_mpi" query.yaml --corpus src --query Pile --format html
  expect 'method-threshold' man --local-file "$root/share/man/man1/cf_mpi.1.gz"
done

completions() {
  bash -c 'source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _cf_mpi; echo "${COMPREPLY[*]}"' \
    prefix/share/bash-completion/completions/cf_mpi cf_mpi "$@"
}
expect '^search$' completions sea
expect '^--no-hints$' completions search --no-h
expect '^sarif$' completions scan --format s
expect '^query.yaml$' completions q

cmake -S prefix/share/classfinder/examples/custom_embedder -B example -DCMAKE_PREFIX_PATH="$scratch/prefix" \
  -DCMAKE_CXX_FLAGS="-Wall -Wextra -Werror" >/dev/null
cmake --build example >/dev/null
expect 'size\(\) -> size\(\)' example/custom_embedder src own.h5 Pile
expect 'trigrams-1' prefix/bin/cf_mpi info --index own.h5
expect 'Pyle' bash -c '! example/custom_embedder src own.h5 Pyle 2>&1'
