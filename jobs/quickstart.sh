#!/bin/bash
# From a fresh Debian 12 to a first answer: installs what is missing, builds build/cf_mpi, indexes the JDK into
# jobs/jdk.h5, and runs jobs/query.yaml under mpirun. A second run repeats none of the slow steps.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake/install-packages.sh build run
cmake/build.sh build product
build/cf_mpi index jdk --index jobs/jdk.h5

if ((EUID == 0)); then export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1; fi
printf '\n$ mpirun -n 2 build/cf_mpi jobs/query.yaml\n'
mpirun --oversubscribe -n 2 build/cf_mpi jobs/query.yaml

printf '\nTry a class of your own: build/cf_mpi search java.util.Hashtable --index jobs/jdk.h5\n' >&2
