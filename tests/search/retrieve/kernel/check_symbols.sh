#!/bin/bash
# check_symbols.sh NM BUILD OBJECT
# Fails if code from an AVX build of the kernel could run on a CPU without AVX: a function that the linker may share
# with other objects, or an initializer that runs before main.
set -euo pipefail

symbols=$("$1" --defined-only "$3")
grep -q " T .*$2.*scan" <<<"$symbols"
# Clang's terminate helper only makes two calls.
if grep -E ' [TW] |_GLOBAL__sub_I' <<<"$symbols" | grep -vE " [TW] (.*$2|__clang_call_terminate)"; then
  echo "These symbols of the $2 build are not private to it." >&2
  exit 1
fi
