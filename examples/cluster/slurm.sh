#!/usr/bin/env bash
# Runs one check as a Slurm job array of SHARDS tasks, and merges them into the report OUT in a job that follows it.
#
#   slurm.sh SHARDS OUT [ARGUMENTS OF check...]
#   SBATCH_PARTITION=short SBATCH_TIMELIMIT=30 slurm.sh 64 reports/latest --effort deep
#   slurm.sh --resume FOLDER
#
# Every node must have Node.js, and see this checkout and the current folder at the same paths. The script waits for
# the merge and exits with its code. Shards and logs stay in the folder that it names. If a task fails, the
# script names its shard and exits with 2, and --resume runs the missing shards alone and then merges.
#SBATCH --job-name=jadecheck
#SBATCH --cpus-per-task=1
set -euo pipefail

# Slurm runs a copy of this file for each task of the array.
if [[ ${1:-} == --task ]]; then
  shift
  "$JADECHECK" check "$@" --workers "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$JADECHECK_SHARDS" --out "$JADECHECK_WORK/$SLURM_ARRAY_TASK_ID" ||
    [[ $? == 1 ]] # Exit code 1 is a verdict, which `merge` will repeat.
  exit
fi

# Only --resume uses shards again, so that no shard of an earlier run stands in for one that failed.
name=
if [[ $# == 2 && $1 == --resume ]]; then
  if [[ ! -f $2/arguments || ! $2/.. -ef . ]]; then
    echo "error: $2 is not a folder of shards that a run left in the current folder" >&2
    exit 2
  fi
  name=$(basename -- "$(cd -- "$2" && pwd)")
  saved=()
  while IFS= read -r -d '' word; do saved+=("$word"); done < "$name/arguments"
  set -- "${saved[@]}"
fi
if [[ $# -lt 2 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS OUT [ARGUMENTS OF check...], or $0 --resume FOLDER" >&2
  exit 2
fi
shards=$1 out=$2
shift 2
# JADECHECK names an installed command; the default is this checkout's build.
JADECHECK=${JADECHECK:-$(cd "$(dirname "$0")/../.." && pwd)/dist/bin/jadecheck.js}
# Find out now, and not after the shards, if the report cannot be written.
if ! { mkdir -p -- "$out" && [[ -w $out ]]; }; then
  echo "error: cannot write $out" >&2
  exit 2
fi
if [[ -z $name ]]; then
  name=$(mktemp -d jadecheck-shards.XXXXXX)
  printf '%s\0' "$shards" "$out" "$@" > "$name/arguments"
fi
export JADECHECK JADECHECK_SHARDS=$shards JADECHECK_WORK=$PWD/$name

missing() {
  for ((i = 1; i <= shards; i++)); do [[ -f $name/$i/shard.json ]] || echo "$i"; done
}
# A shard that was killed leaves its folder locked, and another machine cannot tell that the lock is stale.
for i in $(missing); do rm -rf "${name:?}/$i"; done

# As ranges, such as 2,5-64, since Slurm limits the length of the list.
tasks=$(missing | awk 'NR == 1 || $1 != last + 1 { printf "%s%s", end (NR > 1 ? "," : ""), $1; end = ""; last = $1; next }
  { end = "-" $1; last = $1 } END { print end }')
after=()
if [[ -n $tasks ]]; then
  array=$(sbatch --parsable --export=ALL --array="$tasks" --output="$name/%a.log" "$0" --task "$@")
  echo "Job array ${array%%;*} is submitted, with tasks $tasks. Shards and logs: $name" >&2
  after=(--dependency="afterany:${array%%;*}")
fi

# The merge follows failed tasks too, so that it never waits in vain.
# shellcheck disable=SC2016
merge='#!/usr/bin/env bash
mapfile -t folders < <(seq "$JADECHECK_SHARDS")
exec "$JADECHECK" merge "${folders[@]/#/"$JADECHECK_WORK"/}" --out "$1"'
code=0
sbatch --wait --quiet --export=ALL --job-name=jadecheck-merge ${after[@]+"${after[@]}"} \
  --output="$name/merge.log" /dev/stdin "$out" <<< "$merge" || code=$?
if ((code != 0)) && [[ -n $(missing) ]]; then
  for i in $(missing); do echo "error: shard $i/$shards is missing; its log is $name/$i.log" >&2; done
  printf 'To run only what is missing: %q --resume %q\n' "$0" "$name" >&2
  exit 2
fi
cat "$name/merge.log"
exit "$code"
