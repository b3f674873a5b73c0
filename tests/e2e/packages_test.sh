#!/bin/bash
# Runs cmake/install-packages.sh on a pretended machine that has only npm, with and without apt-get.
set -euo pipefail
installer=$(realpath "$(dirname "$0")/../../cmake/install-packages.sh")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset CF_NO_INSTALL

mkdir bin
for tool in dirname sed tr sort cat env true; do ln -s "$(type -P "$tool")" bin/; done
pretend() {
  printf '#!/bin/bash\n%s\n' "$2" >"bin/$1"
  chmod +x "bin/$1"
}
pretend npm ''

if PATH=$scratch/bin "$installer" build run 2>said; then exit 1; fi
grep -q ' libhdf5-dev .* openmpi-bin' said
CF_NO_INSTALL=1 PATH=$scratch/bin "$installer" build 2>said
grep -q ' libhdf5-dev ' said

pretend apt-get "echo \"\$*\" >>'$scratch/calls'"
pretend sudo 'exec "$@"'
PATH=$scratch/bin "$installer" build run
grep -q 'install -y .* libhdf5-dev .* openmpi-bin' calls
if grep -qE ' (npm|libgtest-dev)( |$)' calls; then exit 1; fi
