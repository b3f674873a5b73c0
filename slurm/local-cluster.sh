#!/bin/bash
# Runs a command, or else a shell, with a throw-away Slurm cluster of two nodes on this machine's loopback address.
# The cluster and its jobs end with the command. It needs the packages slurm-wlm and munge, and leaves any real Slurm
# on the machine alone.
#
#     slurm/local-cluster.sh srun --nodes=2 cf_mpi jobs/query.yaml
set -euo pipefail

PATH=$PATH:/usr/sbin
for program in munged slurmctld slurmd srun; do
  command -v "$program" >/dev/null || { echo "$program is missing: install slurm-wlm and munge" >&2; exit 1; }
done

# Slurm listens on the address of the host's name. Where that is another, start again under the name "localhost".
if [[ $(getent ahostsv4 "$(hostname)") != "127.0.0.1 "* ]]; then
  rename=(unshare --uts)
  ((EUID == 0)) || rename+=(--map-current-user --keep-caps)
  if [[ $(hostname) == localhost ]] || ! "${rename[@]}" true 2>/dev/null; then
    echo "The host name $(hostname) does not lead to 127.0.0.1, which Slurm needs to keep to loopback." \
      "Map it to 127.0.0.1 in /etc/hosts, or start the container with --hostname localhost." >&2
    exit 77
  fi
  exec "${rename[@]}" bash -c 'hostname localhost && exec bash "$@"' bash "$0" "$@"
fi

# Three neighbouring ports that the kernel lists no socket on.
free_ports() {
  local first
  while first=$((20000 + RANDOM % 10000))
    grep -qE "$(printf ':(%04X|%04X|%04X) ' "$first" $((first + 1)) $((first + 2)))" /proc/net/tcp; do :; done
  echo "$first"
}

# The nodes claim enough cores and memory for the requests in the sbatch scripts, whatever the machine has.
configuration() {
  local host port user
  host=$(hostname -s) port=$(free_ports) user=$(id -un)
  cat <<END
ClusterName=classfinder
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$state/munge.socket,cred_expire=10

SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
NodeName=DEFAULT CPUs=8 RealMemory=16384
NodeName=node1 NodeHostname=$host NodeAddr=127.0.0.1 Port=$((port + 1))
NodeName=node2 NodeHostname=$host NodeAddr=127.0.0.1 Port=$((port + 2))
PartitionName=local Nodes=ALL Default=YES DefMemPerCPU=1024
SlurmdParameters=config_overrides

StateSaveLocation=$state/controller
SlurmctldPidFile=$state/controller/pid
SlurmdSpoolDir=$state/%n
SlurmdPidFile=$state/%n/pid
TmpFS=$state/%n
SlurmdLogFile=$state/%n/log

SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ProctrackType=proctrack/linuxproc
MpiDefault=pmix
MailProg=/bin/true
END
}

start_daemon() {
  # In a session of its own, so that Ctrl-C reaches only the command.
  setsid "$@" </dev/null >>"$state/log" 2>&1 &
  daemons=("$!" "${daemons[@]}")
}

# within SECONDS CONDITION...
within() {
  local deadline=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.1
  done
}

nodes_are_idle() { [[ $(timeout 2 sinfo --noheader --format='%D %T' 2>/dev/null) == "2 idle" ]]; }
queue_is_empty() { [[ -z $(timeout 2 squeue --noheader 2>/dev/null) ]]; }
has_ended() { ! kill -0 "$1" 2>/dev/null; }

stop_cluster() {
  if ((${#daemons[@]} > 1)) && timeout 5 scancel --partition=local 2>/dev/null; then
    within 15 queue_is_empty || true
  fi
  for daemon in "${daemons[@]}"; do
    kill "$daemon" 2>/dev/null || true
    within 10 has_ended "$daemon" || kill -KILL "$daemon"
  done
  rm -rf "$state"
}

did_not_start() {
  tail -n 20 "$state/log" >&2
  echo "The local cluster did not start; its log ends as above. On a machine without any network, Slurm cannot" \
    "resolve 127.0.0.1 until you run: ip address add 127.0.0.2/8 dev lo" >&2
  exit 1
}

# Inside a real job, these would send srun to that job's allocation.
unset "${!SLURM_@}" "${!SBATCH_@}"
state=$(mktemp -d /tmp/cf-slurm.XXXXXX) # Not under TMPDIR, since a socket's path must be short.
daemons=()
export SLURM_CONF=$state/slurm.conf
# The two nodes are one host, which Open MPI's shared memory does not expect.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_btl_tcp_if_include=lo OMPI_MCA_oob_tcp_if_include=lo

chmod 755 "$state" # munged insists that its socket can be reached.
mkdir "$state"/{controller,node1,node2}
configuration >"$SLURM_CONF"
trap stop_cluster EXIT
mungekey --create --keyfile="$state/munge.key"
start_daemon munged --foreground --origin=127.0.0.1 --socket="$state/munge.socket" --key-file="$state/munge.key" \
  --pid-file="$state/munge.pid" --seed-file="$state/munge.seed"
within 20 test -S "$state/munge.socket" || did_not_start
start_daemon slurmctld -D
for node in node1 node2; do start_daemon slurmd -D -N "$node"; done
within 30 nodes_are_idle || did_not_start

if (($# == 0)); then
  echo "A cluster of two nodes is up: try sinfo, srun and sbatch. Leave this shell to end it." >&2
  set -- "${SHELL:-bash}"
fi
"$@"
