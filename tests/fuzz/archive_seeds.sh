#!/usr/bin/env bash
# archive_seeds.sh FOLDER   writes one small library as a jar, a stored jar, a jar behind a script, and a tar
set -euo pipefail
seeds=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

mkdir -p META-INF/maven/g/a META-INF/versions/9
echo 'class A {}' | tee A.java >META-INF/versions/9/A.java
printf 'groupId=g\nartifactId=a\nversion=1\n' >META-INF/maven/g/a/pom.properties
echo '<project><licenses><license><name>MIT or GPL 2</name></license></licenses></project>' >META-INF/maven/g/a/pom.xml
jar cf "$seeds/deflated" .
jar cf0 "$seeds/stored" .
cat <(echo '#!/bin/sh') "$seeds/stored" >"$seeds/script"
tar cf "$seeds/tar" -b 1 .
