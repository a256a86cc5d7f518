# shellcheck shell=bash
# Installs the programs that system-tests/peers lists. Needs scripts/build.sh.
: "${root:?}"

peers=$root/system-tests/peers

missing_debian_packages() {
  local package
  sed 's/#.*//' "$peers/debian-packages.txt" | tr -d '\r' | while read -r package || [[ -n $package ]]; do
    [[ -z $package || $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      echo "$package"
  done
}

# Runs apt-get so that it starts and enables no service: Samba and OpenSSH would listen on every
# interface, and the tests start their own on loopback. The first argument is "env" or "sudo".
without_services() (
  local as_root=$1 policy=/usr/sbin/policy-rc.d service before
  shift
  if [[ ! -e $policy ]]; then
    trap '"$as_root" rm -f "$policy"' EXIT
    printf '#!/bin/sh\nexit 101\n' | "$as_root" install --mode=755 /dev/stdin "$policy"
  fi
  before=$(enabled_services)
  "$@" || exit
  for service in $(comm -13 <(echo "$before") <(enabled_services)); do
    "$as_root" systemctl disable "$service" || true
  done
)

enabled_services() {
  { systemctl list-unit-files --type=service,socket --state=enabled --no-legend 2>/dev/null || true; } |
    cut -d' ' -f1 | sort
}

install_debian_peers() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system. The tests need what $peers/debian-packages.txt lists."
    return
  fi
  local missing as_root=(env)
  read -r -a missing <<<"$(missing_debian_packages | tr '\n' ' ')"
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    sudo --non-interactive true 2>/dev/null ||
      fail "the tests need these packages: sudo apt-get install ${missing[*]}"
    as_root=(sudo env)
  fi
  echo "Installing ${missing[*]}"
  local apt=("${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  "${apt[@]}" update || echo "apt-get update failed; trying with the package lists at hand."
  without_services "${as_root[0]}" "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" \
    >"$root/target/apt.log" 2>&1 ||
    fail "could not install ${missing[*]}: $(tail -n 3 "$root/target/apt.log")"
}

install_npm_peers() (
  cd "$peers" || exit
  command -v npm >/dev/null || fail "the tests need Node.js 20 or later, with npm."
  wanted=$(cat package.json && node --version)
  [[ $wanted != "$(cat node_modules/.installed 2>/dev/null)" ]] || exit 0
  echo "Installing the npm peers"
  # Install scripts stay off: they would download binaries, and headers that Node already has.
  npm install --ignore-scripts --no-package-lock --no-audit --no-fund --loglevel=error
  node_home=$(node --print 'path.resolve(process.execPath, "../..")')
  for package in $(node --print 'require("./package.json").nativePeers.join(" ")'); do
    echo "Compiling $package"
    npm explore "$package" -- node-gyp rebuild --jobs=max --nodedir="$node_home" >"$root/target/node-gyp.log" 2>&1 ||
      fail "could not compile $package. The log is $root/target/node-gyp.log."
  done
  mkdir -p node_modules
  echo "$wanted" >node_modules/.installed
)

install_peers() {
  mkdir -p "$root/target"
  install_debian_peers
  install_npm_peers
}
