#!/bin/bash
# Starts a one-node Slurm, runs slurm.test.ts (or the command given) against it, and stops it.
# Needs root, iproute2, and Debian's slurm-wlm and munge. The cluster lives in namespaces of its own: its only network
# is a private loopback, it uses no file of the system's Slurm, and no process outlives the script.
set -euo pipefail
cd "$(dirname "$0")/../.."
export PATH=$PATH:/usr/sbin

if [ $$ != 1 ] || [ -z "${TANKTREAD_TEST_CLUSTER:-}" ]; then
  for tool in slurmctld slurmd sbatch munged unshare ip; do
    command -v $tool >/dev/null || { echo "$tool is missing: apt-get install slurm-wlm munge iproute2" >&2; exit 1; }
  done
  [ "$(id -u)" = 0 ] || { echo 'slurmd must run as root.' >&2; exit 1; }
  TANKTREAD_TEST_CLUSTER=$(mktemp -d)
  export TANKTREAD_TEST_CLUSTER
  unshare --net --uts --pid --mount-proc --fork --kill-child bash test/system/slurm.sh "$@" &
  cluster=$!
  trap '[ -z "$(jobs -rp)" ] || kill -KILL $cluster; rm -rf "$TANKTREAD_TEST_CLUSTER"' EXIT
  wait $cluster
  exit
fi

home=$TANKTREAD_TEST_CLUSTER
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
ip link set lo up
# The resolver offers IPv4 to Slurm only if the machine has an address besides 127.0.0.1.
ip address add 127.0.0.2/8 dev lo
hostname localhost

export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=test Nodes=localhost Default=YES State=UP
CONF

(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
munged --foreground --key-file="$home/munge.key" --socket="$home/munge.socket" \
  --pid-file="$home/munged.pid" --seed-file="$home/munged.seed" >"$home/munged.log" 2>&1 &

await() {
  while [ $SECONDS -lt 30 ]; do "$@" && return; sleep 0.2; done
  tail -n 20 "$home"/*.log >&2
  exit 1
}
idle() { [ "$(timeout 3 sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }

await test -S "$home/munge.socket"
slurmctld -D >"$home/slurmctld.log" 2>&1 &
slurmd -D >"$home/slurmd.log" 2>&1 &
await idle

[ $# -gt 0 ] || set -- npx vitest run --config test/system/vitest.config.ts
"$@"
