#!/usr/bin/env bash
# What `./millrace bench` runs: builds the benchmarks, and hands over to them.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"

maven --quiet --also-make --projects benchmarks -Pbench -DskipTests package >&2
target=$root/benchmarks/target
exec "$JAVA_HOME/bin/java" -Xms1g -Xmx1g -XX:+UseParallelGC -Dfile.encoding=UTF-8 -Dmillrace.home="$root" \
  -cp "$target/classes:$(<"$target/classpath.txt")" io.millrace.bench.Benchmarks "$@"
