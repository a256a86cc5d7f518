#!/usr/bin/env bash
# Configures a running Payara domain for Millrace and deploys the EAR. See docs/servers.md.
set -euo pipefail

if (($# < 2)) || [[ ! $1 =~ ^/([A-Za-z0-9._-]+(/[A-Za-z0-9._-]+)*)?$ ]]; then
  echo "Usage: $0 CONTEXT_ROOT ASADMIN [OPTION...]" >&2
  echo "Such as: $0 /millrace /opt/payara6/bin/asadmin --port 4848" >&2
  exit 2
fi
context_root=$1
asadmin=("${@:2}")
config=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

# A checkout keeps what it builds in target/ folders, and the distribution archive does not.
ear=$config/../millrace.ear launcher=$config/../launcher
[[ -f $ear ]] || ear=$config/../ear/target/millrace.ear launcher+=/target
[[ -f $ear ]] || { echo "There is no millrace.ear. Build it with: mvn -DskipTests package" >&2 && exit 1; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Runs the commands on its input. asadmin carries on after a failure, so its output is judged too.
apply() {
  cat >"$work/commands"
  if ! "${asadmin[@]}" multimode --file "$work/commands" 2>&1 | tee "$work/output" ||
    grep -qE '^Command \S+ (failed|not found)' "$work/output"; then
    echo "Payara refused a command. Mend the cause, and run this again." >&2
    exit 1
  fi
}

# As apply, less each command that would create what is there. Its last word is the name.
# Usage: apply_missing LIST_COMMAND...
apply_missing() {
  cat >"$work/wanted"
  printf '%s\n' "$@" | apply
  awk 'NR == FNR { there[$1]; next } !(/^create-/ && $NF in there)' "$work/output" "$work/wanted" >"$work/missing"
  if grep -q '^[a-z]' "$work/missing"; then apply <"$work/missing"; fi
}

{
  cat "$config/1-before-start/15-timers.asadmin"
  echo "create-system-properties millrace.context.root=$context_root"
  echo "add-library --upload=true \"$(printf %s "$launcher"/lib/postgresql-*.jar)\""
  for file in "$config"/2-before-deployment/*.asadmin; do
    # Only at the root would Millrace's endpoints meet Payara's own.
    [[ $file == *-endpoints.asadmin && $context_root != / ]] || cat "$file"
  done
} | apply_missing list-jdbc-connection-pools list-jdbc-resources list-jms-resources

apply <<<"deploy --name millrace --force=true --enabled=false \"$ear\""

for file in "$config"/3-after-deployment/*.asadmin; do
  adapter=${file##*-}
  # The EAR may be built without an adapter.
  if grep -qaF "<connector>${adapter%.asadmin}.rar" "$ear"; then cat "$file"; fi
done | apply_missing list-connector-connection-pools list-connector-resources

apply <<<"enable millrace"
echo "Millrace runs at $context_root. After its first installation, restart the domain for timers below 1 s."
