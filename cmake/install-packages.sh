#!/bin/bash
# Installs the Debian packages that are missing for some purposes, as root or through sudo. Where it cannot, it lists
# them and fails. The purposes are those of packages.txt, and `corpus` for the Debian corpus.
#
#   cmake/install-packages.sh build run
set -euo pipefail
here=$(dirname "$0")

wanted() {
  local purpose
  for purpose in "$@"; do
    if [[ $purpose == corpus ]]; then
      cat "$here/../bench/labels/debian-corpus.txt"
    else
      sed -n "s/^$purpose  *//p" "$here/packages.txt" | tr -s ' ' '\n'
    fi
  done | sort -u
}

is_there() {
  if [[ $1 == *:* ]] && command -v "${1#*:}" >/dev/null; then return; fi
  [[ $(dpkg-query -W -f '${db:Status-Status}\n' "${1%:*}" 2>/dev/null) =~ (^|$'\n')installed ]]
}

missing=()
for package in $(wanted "$@"); do
  is_there "$package" || missing+=("${package%:*}")
done
((${#missing[@]})) || exit 0

give_up() {
  printf '%s\n' "$1 Have these Debian 12 packages, or their equivalents, installed:" "" "    ${missing[*]}" "" \
    "Then run this again. If you provide them another way, such as by modules, set CF_NO_INSTALL=1." >&2
  exit 1
}

if [[ -n ${CF_NO_INSTALL:-} ]]; then
  echo "CF_NO_INSTALL is set, so these must come from elsewhere: ${missing[*]}" >&2
  exit 0
fi
command -v apt-get >/dev/null || give_up "There is no apt-get here."
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
if ((EUID != 0)); then
  { command -v sudo >/dev/null && sudo true; } || give_up "Installing needs root, and sudo is not available."
  apt=(sudo "${apt[@]}")
fi

echo "Installing ${missing[*]}" >&2
# One unreachable source fails the update, though the others may have all that is needed.
"${apt[@]}" update || true
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" || give_up "apt-get failed."
