#!/bin/sh
# Usage: sshd.sh FOLDER PORT
# Serves only SFTP on loopback, to the current user with the key FOLDER/user and the passphrase
# "for-tests". The host key's fingerprint is in FOLDER/fingerprint.
set -eu
folder=$1 port=$2
if [ ! -f "$folder/host" ]; then
  ssh-keygen -q -t ed25519 -N '' -f "$folder/host"
  ssh-keygen -q -t ed25519 -a 1 -N for-tests -f "$folder/user"
  ssh-keygen -l -f "$folder/host.pub" | cut -d ' ' -f 2 >"$folder/fingerprint"
fi
[ "$(id -u)" != 0 ] || mkdir -p /run/sshd
exec /usr/sbin/sshd -D -e -f /dev/null -h "$folder/host" -o "ListenAddress=127.0.0.1:$port" \
  -o "AuthorizedKeysFile=$folder/user.pub" -o AuthenticationMethods=publickey -o StrictModes=no \
  -o PidFile=none -o DisableForwarding=yes -o 'Subsystem=sftp internal-sftp' -o ForceCommand=internal-sftp
