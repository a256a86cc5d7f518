#!/usr/bin/env bash
# Configures a running WildFly for Millrace and deploys the EAR. See docs/servers.md.
set -euo pipefail

if (($# < 2)) || [[ ! $1 =~ ^/([A-Za-z0-9._-]+(/[A-Za-z0-9._-]+)*)?$ ]]; then
  echo "Usage: $0 CONTEXT_ROOT JBOSS_CLI [OPTION...]" >&2
  echo "Such as: $0 /millrace /opt/wildfly/bin/jboss-cli.sh --controller=127.0.0.1:9990" >&2
  exit 2
fi
context_root=$1
cli=("$2" --connect "${@:3}")
config=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
modules=$(dirname "$(readlink -f "$(command -v "$2")")")/../modules
[[ -d $modules/system ]] || { echo "$2 is not the jboss-cli.sh of a WildFly installation." >&2 && exit 1; }

# A checkout keeps what it builds in target/ folders, and the distribution archive does not.
ear=$config/../millrace.ear launcher=$config/../launcher
[[ -f $ear ]] || ear=$config/../ear/target/millrace.ear launcher+=/target
[[ -f $ear ]] || { echo "There is no millrace.ear. Build it with: mvn -DskipTests package" >&2 && exit 1; }

driver=io/millrace/postgresql/main
if [[ ! -f $modules/$driver/module.xml ]]; then
  mkdir -p "$modules/$driver"
  cp "$launcher"/lib/postgresql-*.jar "$modules/$driver/postgresql.jar"
  cp "$config/modules/$driver/module.xml" "$modules/$driver"
fi

# An EclipseLink that the server was given before stays.
jpa=org/eclipse/persistence/main
shipped=$modules/system/layers/base/$jpa
if [[ ! -f $modules/$jpa/module.xml && $(find "$shipped" -name '*.jar' | wc -l) -eq 1 ]]; then
  mkdir -p "$modules/$jpa"
  cp "$launcher"/distributions/eclipselink-*.jar "$modules/$jpa/eclipselink.jar"
  cp "$shipped"/jipijapa-eclipselink-*.jar "$modules/$jpa/jipijapa-eclipselink.jar"
  cp "$config/modules/$jpa/module.xml" "$modules/$jpa"
fi

script=$(mktemp)
trap 'rm -f "$script"' EXIT
{
  "${cli[@]}" /subsystem=datasources/data-source=millrace:read-resource >/dev/null ||
    cat "$config/millrace.cli"
  cat <<COMMANDS
if (outcome != success) of /system-property=millrace.context.root:read-resource
  /system-property=millrace.context.root:add
end-if
/system-property=millrace.context.root:write-attribute(name=value, value="$context_root")
if (result == reload-required) of :read-attribute(name=server-state)
  reload
end-if
deploy --force "$ear"
COMMANDS
} >"$script"
"${cli[@]}" --file="$script"
echo "Millrace runs at $context_root."
