#!/usr/bin/env bash
# Builds the console into web/target/console, unless that is up to date. Maven's web module calls
# this with the value of console.skip.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"

output=$root/web/target/console
mkdir -p "$output"
[[ ${1:-} != true ]] || exit 0

cd "$root/web/src/main/frontend"
sources=$(find . \( -name node_modules -o -name e2e -o -name '*.test.ts' \) -prune \
  -o -type f -exec cksum {} + | LC_ALL=C sort -k 3 | cksum)
if [[ $sources != "$(cat "$output/.sources" 2>/dev/null)" || ! -d node_modules ]]; then
  require_node
  packages=$(cksum <package-lock.json)
  if [[ $packages != "$(cat node_modules/.installed 2>/dev/null)" ]]; then
    npm ci --include=dev --ignore-scripts --prefer-offline --loglevel=error
    echo "$packages" >node_modules/.installed
  fi
  node_modules/.bin/vite build --logLevel warn
  echo "$sources" >"$output/.sources"
fi
# Maven would keep the files of earlier builds, whose names differ, in the WAR.
rm -rf "$root"/web/target/*/WEB-INF/console
