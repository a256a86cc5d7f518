# shellcheck shell=bash
# Finds the tools and builds what is stale. The caller sets $root to the top of the checkout.
: "${root:?}"

# A copy that Maven never writes to, so that a build cannot pull the jar from under a running launcher.
launcher_jar=launcher/target/launcher.jar

fail() {
  echo "millrace: $*" >&2
  exit 1
}

# Exports JAVA_HOME, so that Maven, the launcher and the server use one JDK.
find_jdk() {
  local java=java settings version
  [[ -z ${JAVA_HOME:-} ]] || java=$JAVA_HOME/bin/java
  settings=$("$java" -XshowSettings:properties -version 2>&1) ||
    fail "no JDK found${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}. Install JDK 17 or later, or set JAVA_HOME to one."
  JAVA_HOME=$(sed -n 's/^ *java\.home = //p' <<<"$settings")
  version=$(sed -n 's/^ *java\.specification\.version = //p' <<<"$settings")
  ((${version%%.*} >= 17)) || fail "Java $version in $JAVA_HOME is too old. Install JDK 17 or later, or set JAVA_HOME to one."
  export JAVA_HOME
}

# Java takes the encoding of file names from the locale, and services often start without one.
use_utf8_file_names() {
  [[ $(locale charmap 2>/dev/null) == UTF-8 ]] || export LC_ALL=C.UTF-8
}

# These are the versions that Vite, which builds the console, runs on.
require_node() {
  local version wanted="Install Node.js 20.19, 22.12 or later, with npm, to build the console."
  { version=$(node --version) && command -v npm; } >/dev/null 2>&1 || fail "Node.js or npm was not found. $wanted"
  [[ ! $version =~ ^v(1?[0-9]|20\.([0-9]|1[0-8])|21|22\.([0-9]|1[01]))\. ]] || fail "Node.js $version is too old. $wanted"
}

maven() {
  [[ -x $JAVA_HOME/bin/javac ]] || fail "$JAVA_HOME is a Java runtime without a compiler. Install JDK 17 or later."
  command -v mvn >/dev/null || fail "Maven was not found. Install Maven 3.8 or later."
  (cd "$root" && mvn --batch-mode --no-transfer-progress ${MILLRACE_WITHOUT_S7:+-DwithoutS7} "$@")
}

# Prints a checksum for each file that goes into `launcher` or `ear`.
sources_of() (
  cd "$root" || exit
  local folders=(launcher)
  if [[ $1 == ear ]]; then
    [[ -z ${MILLRACE_WITHOUT_S7:-} ]] || echo "0 0 without-s7"
    folders=(examples/*.json examples/*/*.json)
    for pom in */pom.xml; do
      [[ $pom == launcher/* || $pom == benchmarks/* || $pom == system-tests/* ]] || folders+=("${pom%/*}")
    done
  fi
  find pom.xml "${folders[@]}" \( -name target -o -name node_modules -o -name e2e -o -path '*/src/test' \) -prune \
    -o -type f -exec cksum {} + | LC_ALL=C sort -k 3
)

is_stale() {
  local product=$root/$launcher_jar record=$root/$1/target/sources.txt
  [[ $1 == launcher ]] || product=$root/ear/target/millrace.ear
  # A product newer than its record came from a plain `mvn package`, of sources unknown.
  [[ ! -f $product || $product -nt $record ]] || ! sources_of "$1" | cmp -s - "$record"
}

forget_compiled_classes() {
  find "$root" \( -name node_modules -o -name .git -o -name src -o -path "$root/data" \) -prune \
    -o \( -path '*/target/classes' -o -path '*/target/test-classes' \) -prune -exec rm -rf {} +
}

# Maven leaves the copy of a deleted resource, such as a renamed migration, in the next jar.
forget_deleted_sources() {
  local file
  [[ -f $root/$1/target/sources.txt ]] || return 0
  while read -r _ _ file; do
    [[ $file != */src/main/resources/* ]] || [[ -e $root/$file ]] ||
      rm -f "$root/${file/src\/main\/resources/target/classes}" "$root/${file%%/src/main/*}"/target/*.jar
  done <"$root/$1/target/sources.txt"
}

# Runs a build command and, if it succeeds, records the given modules as built.
# Usage: record_build "MODULE..." COMMAND...
record_build() {
  local module
  for module in $1; do
    forget_deleted_sources "$module"
    mkdir -p "$root/$module/target"
    sources_of "$module" >"$root/$module/target/sources.next"
  done
  "${@:2}" || return
  for module in $1; do
    if [[ $module == launcher ]]; then
      cp "$root/launcher/target/millrace-launcher.jar" "$root/$launcher_jar.next"
      mv "$root/$launcher_jar.next" "$root/$launcher_jar"
    fi
    mv "$root/$module/target/sources.next" "$root/$module/target/sources.txt"
    touch "$root/$module/target/sources.txt"
  done
}

package_with_progress() {
  maven -Dmaven.test.skip --also-make --projects "$1" package 2>&1 | tee "$root/target/build.log" |
    while IFS= read -r line; do
      if [[ $line =~ Building\ (millrace-[a-z0-9-]+)\ .*(\[[0-9]+/[0-9]+\]) ]]; then
        echo "  ${BASH_REMATCH[2]} ${BASH_REMATCH[1]}"
      elif [[ $line == *"[ERROR]"* || $line == "npm error"* ]]; then
        echo "$line"
      fi
    done >&2
}

stale_among() {
  local module
  for module in "$@"; do
    if is_stale "$module"; then echo "$module"; fi
  done
}

build_stale() (
  [[ -n $(stale_among "$@") ]] || exit 0
  mkdir -p "$root/target" 2>/dev/null || true
  [[ -w $root/target ]] || fail "cannot build: $root is not writable."
  # Two instances may start at once from one checkout; the second finds the work done.
  exec 8>"$root/target/build.lock"
  if command -v flock >/dev/null; then flock 8; fi
  stale=$(stale_among "$@")
  [[ -n $stale ]] || exit 0
  [[ $stale != *ear* ]] || require_node
  echo "Building Millrace (the first build also downloads the server and takes a few minutes)" >&2
  record_build "$stale" package_with_progress "${stale//$'\n'/,}" ||
    fail "the build failed. Its log is $root/target/build.log."
)
