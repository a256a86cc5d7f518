#!/usr/bin/env bash
# What `./millrace test` runs. See docs/testing.md.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/build.sh
source "$root/scripts/build.sh"
# shellcheck source=scripts/peers.sh
source "$root/scripts/peers.sh"

usage() {
  cat <<'TEXT'
Usage: millrace test [STAGE...] [--only PATTERN] [--then COMMAND]
Runs the stages named, or else those from peers to system.

  peers            Installs the programs that tests talk to.
  format           Checks the format of Java code.
  scripts          Lints shell and Python code, and checks Python's types.
  console          Checks the console's format, lint and types, and runs its unit tests.
  unit             Compiles all anew with Error Prone and NullAway, and runs the unit tests.
  system           Starts one server and runs the system tests against it.
  wildfly          Starts WildFly and runs the system tests of what differs between servers,
                   or with --only any others.
  deployment       Runs the tests that set up servers of their own: untouched ones, two
                   instances, and the distribution archive.
  all              Every stage, as CI does.

  --only PATTERN   Runs only these system tests, such as StartIT or 'StartIT#refuses*'.
  --then COMMAND   Also runs COMMAND against the servers of system and wildfly, with MILLRACE_URL
                   and MILLRACE_ADMIN_PASSWORD set. Its failure fails the run.
TEXT
}

wrong_usage() {
  echo "millrace: $1 (see millrace test --help)" >&2
  exit 2
}

# Prints the project's own files with a name like the pattern.
files_named() {
  find . \( -name target -o -name node_modules -o -name .git -o -path ./data \) -prune \
    -o -type f -name "$1" -print
}

stage_peers() {
  install_peers
}

stage_format() {
  maven --quiet spotless:check
}

stage_scripts() {
  local file shell=(millrace .ci/run)
  while read -r file; do shell+=("$file"); done < <(files_named '*.sh')
  shellcheck --external-sources "${shell[@]}"
  while read -r file; do
    pyflakes3 "$file"
    # One at a time, since scripts in different folders may share a name. Tests need no hints.
    [[ $file == */src/test/* || $file == ./system-tests/* ]] ||
      mypy --strict --ignore-missing-imports --cache-dir=target/mypy --no-error-summary "$file"
  done < <(files_named '*.py')
}

stage_console() {
  local check
  scripts/console.sh
  for check in check:format check:lint check:types test; do
    npm --prefix web/src/main/frontend run --silent "$check"
  done
}

stage_unit() {
  # Lint sees only what is compiled.
  forget_compiled_classes
  record_build "launcher ear" maven -Plint package
}

build_example_plugin() {
  local folder=examples/work-orders-plugin jar=examples/work-orders-plugin/target/work-orders.jar
  [[ -f $jar && -z $(find $folder/src $folder/pom.xml plugin-api/src -newer $jar) ]] ||
    { maven --quiet -Dmaven.test.skip --also-make --projects $folder package && touch $jar; }
}

# Runs the tests that --only names, or else those that the given Maven option picks.
system_tests() {
  local choice=$1
  [[ -z $only ]] || choice=-Dtest=$only
  # An attached server runs whatever it was started with.
  if [[ -z ${MILLRACE_URL:-} ]]; then
    build_stale launcher ear
    build_example_plugin
  fi
  maven -Psystem --projects system-tests "$choice" test ||
    fail "system tests failed. Logs are in $root/system-tests/target/logs."
}

stage_system() {
  system_tests -DexcludedGroups=deployment
}

stage_wildfly() {
  SYSTEM_TESTS_SERVER=wildfly system_tests -Dgroups=wildfly
}

stage_deployment() {
  system_tests -Dgroups=deployment
}

usual=(peers format scripts console unit system)
stages=()
only=
while (($#)); do
  case $1 in
    peers | format | scripts | console | unit | system | wildfly | deployment) stages+=("$1") ;;
    all) stages+=("${usual[@]}" wildfly deployment) ;;
    --only | --then)
      (($# > 1)) || wrong_usage "$1 needs a value"
      if [[ $1 == --only ]]; then only=$2; else export SYSTEM_TESTS_THEN=$2; fi
      shift
      ;;
    -h | --help) usage && exit ;;
    *) wrong_usage "unknown argument '$1'" ;;
  esac
  shift
done
if ((${#stages[@]} == 0)); then
  stages=("${usual[@]}")
  [[ -z $only ]] || stages=(peers system)
fi
[[ -z $only || -z ${SYSTEM_TESTS_THEN:-} ]] || only+=,FollowUpCommandIT

cd "$root"
rm -rf system-tests/target/logs
for stage in "${stages[@]}"; do
  echo "== $stage (at $SECONDS s)"
  "stage_$stage"
done
echo "== Passed in $SECONDS s: ${stages[*]}"
