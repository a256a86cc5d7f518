#!/bin/sh
# Usage: samba.sh FOLDER PORT [SETTING...]
# Serves FOLDER/share as "plant" on loopback, to the current user with the password "for-tests".
set -eu
PATH=$PATH:/usr/sbin
folder=$1 port=$2
shift 2
state=$folder/samba
mkdir -p "$folder/share" "$state"
{
  cat <<CONF
[global]
server role = standalone server
interfaces = 127.0.0.1
bind interfaces only = yes
smb ports = $port
disable netbios = yes
multicast dns register = no
load printers = no
disable spoolss = yes
server multi channel support = no
log file = $state/log
private dir = $state
lock directory = $state
state directory = $state
cache directory = $state
pid directory = $state
ncalrpc dir = $state/rpc
CONF
  printf '%s\n' "$@" '[plant]' "path = $folder/share" 'read only = no'
} >"$state/smb.conf"
printf 'for-tests\nfor-tests\n' | pdbedit -s "$state/smb.conf" -a -t -u "$(id -un)" >/dev/null
rm -f "$state/smbd.pid"
# smbd ends when a pipe on its input closes, and signals its whole process group when it does.
exec smbd --foreground --debug-stdout -s "$state/smb.conf" -l "$state" </dev/null
