#!/usr/bin/env bash
# What `./millrace package` runs. See docs/installing.md.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"

usage() {
  cat <<'TEXT'
Usage: millrace package [--windows] [--with-wildfly] [--output DIR]
Makes an archive that needs only a Java runtime, and prints its path.

  --windows        A zip file for Windows (x86-64). Default: a tar.gz for this system.
  --with-wildfly   Adds WildFly to Payara.
  --output DIR     Where to put it. Default: target.
TEXT
}

wrong_usage() {
  echo "millrace: $1 (see millrace package --help)" >&2
  exit 2
}

# Prints an entry of the launcher's manifest, whose long lines are folded.
launcher_entry() {
  (cd "$work" && "$JAVA_HOME/bin/jar" --extract --file "$root/$launcher_jar" META-INF/MANIFEST.MF)
  local manifest
  manifest=$(tr -d '\r' <"$work/META-INF/MANIFEST.MF")
  sed -n "s/^$1: //p" <<<"${manifest//$'\n' /}"
}

# Only what the manifest names, since Maven leaves the jars of earlier builds beside it.
add_launcher() {
  local library entry
  mkdir -p "$top/launcher/lib" "$top/launcher/distributions"
  cp "$root/$launcher_jar" "$top/launcher"
  for library in $(launcher_entry Class-Path); do cp "$root/launcher/target/$library" "$top/launcher/lib"; done
  for entry in "${servers[@]}"; do
    cp "$root/launcher/target/distributions/$(launcher_entry "$entry")" "$top/launcher/distributions"
  done
}

add_postgres() {
  local built
  built=$(launcher_entry Postgres-Archive)
  if [[ $platform == windows-amd64 ]]; then
    local release=${built##*-}
    maven --quiet --non-recursive dependency:copy -DoutputDirectory="$top/launcher/distributions" \
      -Dartifact="io.zonky.test.postgres:embedded-postgres-binaries-$platform:${release%.jar}" >&2
  else
    cp "$root/launcher/target/distributions/$built" "$top/launcher/distributions"
    platform=$(sed -E 's/.*binaries-(.*)-[^-]*$/\1/' <<<"$built")
  fi
}

add_the_rest() {
  cp "$root/ear/target/millrace.ear" "$root/README.md" "$top"
  tar -C "$root" --exclude target -cf - docs examples payara-config wildfly-config | tar -C "$top" -xf -
  if [[ $platform == windows-amd64 ]]; then
    sed 's/\r*$/\r/' "$root/distribution/millrace.cmd" >"$top/millrace.cmd"
  else
    install -m 755 "$root/distribution/millrace.sh" "$top/millrace"
    cp "$root/distribution/millrace.service" "$top"
  fi
  chmod -R u+w,go-w,a+rX "$top"
}

platform=
servers=(Payara-Archive EclipseLink-Archive)
output=$root/target
while (($#)); do
  case $1 in
    --windows) platform=windows-amd64 ;;
    --with-wildfly) servers+=(WildFly-Archive) ;;
    --output)
      (($# > 1)) || wrong_usage "--output needs a folder"
      output=$2
      shift
      ;;
    -h | --help) usage && exit ;;
    *) wrong_usage "unknown argument '$1'" ;;
  esac
  shift
done

build_stale launcher ear
mkdir -p "$output"
work=$(mktemp -d "$(cd "$output" && pwd)/.package.XXXXXX")
trap 'rm -rf "$work"' EXIT
name=millrace-$(launcher_entry Implementation-Version)
top=$work/$name
add_launcher
add_postgres
add_the_rest

# Nearly all of it is compressed already.
if [[ $platform == windows-amd64 ]]; then
  archive=$name-$platform.zip
  "$JAVA_HOME/bin/jar" --create --no-manifest --no-compress --file "$work/$archive" -C "$work" "$name"
else
  archive=$name-$platform.tar.gz
  tar -C "$work" --owner 0 --group 0 -cf - "$name" | gzip -1 >"$work/$archive"
fi
mv "$work/$archive" "$output"
echo "$output/$archive"
