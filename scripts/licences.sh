#!/usr/bin/env bash
# What `./millrace licences` runs: rewrites docs/licences.md from what is built.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"

if (($#)); then
  echo "Usage: millrace licences"
  echo "Rewrites docs/licences.md. It needs Python 3, and reads Maven's local repository:"
  echo "MAVEN_REPOSITORY, else ~/.m2/repository."
  [[ $1 == -h || $1 == --help ]] && exit
  exit 2
fi

unset MILLRACE_WITHOUT_S7
build_stale launcher ear
python3 "$root/scripts/licences.py" "$root" "${MAVEN_REPOSITORY:-$HOME/.m2/repository}"
echo "docs/licences.md is up to date."
