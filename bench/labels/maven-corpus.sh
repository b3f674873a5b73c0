#!/bin/bash
# Downloads the source jars of maven-corpus.tsv with Maven, and prints the Maven corpus as a list for `cf_mpi index`.
#
#   bench/labels/maven-corpus.sh build/maven > maven.txt
set -euo pipefail
if (($# != 1)); then
  echo "Usage: $0 FOLDER" >&2
  exit 2
fi
if ! command -v mvn >/dev/null; then
  echo "Downloading the Maven corpus needs Maven. Run: apt-get install maven" >&2
  exit 1
fi
here=$(dirname "$0")
debian=$("$here/debian-corpus.sh")
mkdir -p "$1"
folder=$(realpath "$1")

# The jars are laid out as in a Maven repository, from which ClassFinder reads their coordinates.
artifact_items() {
  tail -n +2 "$here/maven-corpus.tsv" | while IFS=$'\t' read -r _ group artifact version; do
    echo "<artifactItem><groupId>$group</groupId><artifactId>$artifact</artifactId><version>$version</version>"
    echo "  <classifier>sources</classifier>"
    echo "  <outputDirectory>repository/${group//.//}/$artifact/$version</outputDirectory></artifactItem>"
  done
}

cat >"$folder/download.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>classfinder</groupId><artifactId>maven-corpus</artifactId><version>1</version>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId><version>3.6.1</version>
    <configuration><artifactItems>$(artifact_items)</artifactItems></configuration>
  </plugin></plugins></build>
</project>
POM
mvn --batch-mode --quiet --file "$folder/download.xml" dependency:copy >&2

head -n 1 <<<"$debian" # The JDK's src.zip.
echo "$folder/repository"
