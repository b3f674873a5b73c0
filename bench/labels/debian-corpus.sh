#!/bin/bash
# Prints the archives of the Debian corpus, one a line: the JDK's src.zip, then each package's jars.
# Arguments name files with more packages to list.
set -euo pipefail
export LC_ALL=C

mapfile -t packages < <(cat "$(dirname "$0")/debian-corpus.txt" "$@")
missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done
if ((${#missing[@]})); then
  echo "The corpus is not installed. Run: apt-get install ${missing[*]}" >&2
  exit 1
fi

# Packages link to a jar under several names. groovy also links to the jars of packages that it only recommends. Those
# are left out, so that the corpus is the same whatever else is installed.
recommended='^/usr/share/groovy/lib/(ant|ant-.*|jcommander)\.jar$'
for package in "${packages[@]}"; do
  dpkg -L "$package" | grep -E '(\.jar|/src\.zip)$' | grep -vE "$recommended" | sort | while read -r path; do
    if [[ -f $path ]]; then realpath "$path"; fi
  done
done | awk '!seen[$0]++'
