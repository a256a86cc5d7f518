#!/bin/sh
# Starts the launcher of an unpacked archive, with the Java of JAVA_HOME or else of the PATH.
set -eu

home=$(dirname "$(readlink -f "$0")")
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
if [ "${version:-0}" -lt 17 ]; then
  echo "millrace: '$java' is not Java 17 or later. Install that, or set JAVA_HOME to it." >&2
  exit 1
fi

# Java takes the encoding of file names from the locale, and services often start without one.
[ "$(locale charmap 2>/dev/null)" = UTF-8 ] || export LC_ALL=C.UTF-8

exec "$java" -Xmx128m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 \
  -Dmillrace.home="$home" -jar "$home/launcher/launcher.jar" "$@"
