#!/usr/bin/env bash
# Makes the upgrade fixture of this checkout's version, on a new server. See docs/testing.md.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
unset MILLRACE_DB_URL
"$root/millrace" test system --only UpgradeFixtureMaker
echo "Commit the new folder in system-tests/upgrade-fixtures."
