#!/bin/bash
# Prints the archives of the migration corpus, one a line: the Debian corpus, then the jars of migration-corpus.txt.
set -euo pipefail
here=$(dirname "$0")

# Bridges and bundles are left out, since they repeat the classes of other libraries.
"$here/debian-corpus.sh" "$here/migration-corpus.txt" |
  grep -vE -- '(-over-slf4j|log4j-1\.2-api|-osgi|-standalone)[^/]*$'
