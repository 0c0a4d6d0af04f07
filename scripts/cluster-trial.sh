#!/usr/bin/env bash
# Tries examples/cluster/slurm.sh under failure, on a Slurm of its own: a controller and two nodes on this machine.
# One task is killed. The recipe must name its shard, run that alone on --resume, and give the bytes of a single run.
#
#   npm run cluster
#
# It needs root and Debian's slurm-wlm, and uses the ports from PORT (16817) to PORT + 2.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
recipe=$root/examples/cluster/slurm.sh
claims=(invariant.probability invariant.counter --effort quick)
port=${PORT:-16817}

if ((EUID != 0)) || ! type munged slurmctld slurmd sbatch &> /dev/null; then
  echo "error: this trial needs root, and Debian's slurm-wlm" >&2
  exit 2
fi

state=$(mktemp -d)
chmod 755 "$state" # MUNGE demands it of its socket's folder.
cd "$state"
export SLURM_CONF=$state/slurm.conf
daemons=()

fail() {
  echo "failed: $1" >&2
  tail -n 15 ./*.log jadecheck-shards.*/*.log >&2 || true
  exit 1
}

# Repeats a command until it succeeds, for two minutes at most.
await() {
  local deadline=$((SECONDS + 120))
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.1
  done
}

queue_is_empty() { [[ -z $(squeue --noheader 2> /dev/null) ]]; }
nodes_are_idle() { [[ $(sinfo --noheader --states=idle --format=%D 2> /dev/null) == 2 ]]; }
shard_has_begun() { compgen -G 'jadecheck-shards.*/2' > /dev/null; }

stop() {
  if [[ -f started ]]; then scancel --partition=trial && await queue_is_empty || true; fi
  # In reverse, since the others need MUNGE to the end.
  for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do kill "${daemons[i]}" && wait "${daemons[i]}" || true; done
  rm -rf "$state"
}
trap stop EXIT
trap 'exit 130' INT TERM

start() {
  "${@:2}" &> "$1.log" &
  daemons+=($!)
}

cat > slurm.conf << CONF
ClusterName=trial
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmctldPidFile=$state/controller.pid
SlurmdSpoolDir=$state/%n
SlurmdPidFile=$state/%n.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0
MailProg=/bin/true
NodeName=a NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=$((port + 1)) CPUs=1
NodeName=b NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=$((port + 2)) CPUs=1
PartitionName=trial Nodes=a,b Default=YES
CONF
mkdir controller a b
(umask 077 && head -c 128 /dev/urandom > munge.key)
start munge munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munge.pid" --seed-file="$state/munge.seed"
await test -S munge.socket || fail 'MUNGE did not start'
start controller slurmctld -D
start a slurmd -D -N a
start b slurmd -D -N b
await nodes_are_idle || fail 'the nodes did not start'

# The real command, after a note of each task's shard, node and process.
export TRIAL_COMMAND=$root/dist/bin/jadecheck.js JADECHECK=$state/jadecheck
cat > jadecheck << 'COMMAND'
#!/usr/bin/env bash
[[ $1 != check ]] || echo "$SLURM_ARRAY_TASK_ID $SLURMD_NODENAME $$" >> started
exec "$TRIAL_COMMAND" "$@"
COMMAND
chmod +x jadecheck
: > started

"$recipe" 3 report "${claims[@]}" &> first.log &
first=$!
await shard_has_begun || fail 'shard 2 did not begin'
kill -KILL "$(awk '$1 == 2 { print $3 }' started)" || fail 'shard 2 ended before it could be killed'
code=0
wait "$first" || code=$?
cat first.log
((code == 2)) || fail "the first call exited with $code, not 2"
[[ $(grep -o 'shard .* is missing' first.log) == 'shard 2/3 is missing' ]] || fail 'it did not name shard 2 alone'
[[ $(cut -d' ' -f2 started | sort -u | xargs) == 'a b' ]] || fail 'the tasks did not run on both nodes'

: > started
"$recipe" --resume "$(sed -n 's/.* --resume //p' first.log)" || fail "the second call exited with $?"
[[ $(cut -d' ' -f1 started) == 2 ]] || fail 'the second call did not run shard 2 alone'

"$TRIAL_COMMAND" check "${claims[@]}" --out single &> single.log || fail 'the single run failed'
diff -r single report || fail 'the report is not that of a single run'
echo "passed: shard 2 was killed, named and run alone, and all $(find report -type f | wc -l) files match a single run"
