#!/usr/bin/env bash
# make_index.sh [CF_MPI]   writes version-N.h5 beside this script, for the program's format version N
#
# Every later release must open that file, so run this only for a format version that has not been released.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
program=$(realpath "${1:-$here/../../../build/cf_mpi}")

# The index records where its corpus was, so that place is the same for everyone.
work=/tmp/classfinder-format
mkdir "$work"
trap 'rm -rf "$work"' EXIT
cd "$work"

mkdir -p corpus/shelves/src/test classes
cp -r "$here/shelves" corpus/shelves/src/
echo '<project><groupId>org.example</groupId><artifactId>shelves</artifactId><version>1.0</version></project>' \
  >corpus/shelves/pom.xml
echo 'class ShelfTest {}' >corpus/shelves/src/test/ShelfTest.java
javac -g --release 17 -Xlint:-deprecation -d classes "$here"/shelves/*.java
jar --create --file corpus/shelves-0.9.jar --date 2020-01-01T00:00:00Z -C classes shelves/Shelf.class
mkdir -p corpus/shelves/classes/shelves
cp classes/shelves/ArrayShelf.class corpus/shelves/classes/shelves/
find corpus -type f -exec touch -d 2020-01-01T00:00:00Z {} +

"$program" index corpus --index index.h5 --dimensions 24 --buckets 500 --threads 1 --quiet
version=$(h5dump -a format_version index.h5 | sed -n 's/^ *(0): //p')
cp index.h5 "$here/version-$version.h5"
