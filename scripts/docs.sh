#!/usr/bin/env bash
# What `./millrace docs` runs: rewrites docs/nodes from the declarations of the node types.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"

if (($#)); then
  echo "Usage: millrace docs"
  echo "Runs the examples of all node types, and rewrites docs/nodes."
  [[ $1 == -h || $1 == --help ]] && exit
  exit 2
fi

maven --quiet --also-make --projects nodes -Dtest=NodeReferenceTest -Dmillrace.writeDocs=true package
echo "docs/nodes is up to date."
