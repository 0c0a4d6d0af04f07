#!/usr/bin/env bash
# Runs one check as a Slurm job array of SHARDS tasks, and merges them into the report OUT in a job that follows it.
#
#   slurm.sh SHARDS OUT [ARGUMENTS OF check...]
#   SBATCH_PARTITION=short SBATCH_TIMELIMIT=30 slurm.sh 64 reports/latest --effort deep
#
# Every node must have Node.js, and see this checkout and the current folder at the same paths. The script waits for
# the merge and exits with its code. Shards and logs stay in the folder that it names.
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

if [[ $# -lt 2 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS OUT [ARGUMENTS OF check...]" >&2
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
name=$(mktemp -d jadecheck-shards.XXXXXX)
export JADECHECK JADECHECK_SHARDS=$shards JADECHECK_WORK=$PWD/$name

array=$(sbatch --parsable --export=ALL --array="1-$shards" --output="$name/%a.log" "$0" --task "$@")
echo "Job array ${array%%;*} is submitted. Shards and logs: $name" >&2

# The merge follows failed tasks too, so that it names the shard that is missing and never waits in vain.
# shellcheck disable=SC2016
merge='#!/usr/bin/env bash
mapfile -t folders < <(seq "$JADECHECK_SHARDS")
exec "$JADECHECK" merge "${folders[@]/#/"$JADECHECK_WORK"/}" --out "$1"'
code=0
sbatch --wait --quiet --export=ALL --job-name=jadecheck-merge --dependency="afterany:${array%%;*}" \
  --output="$name/merge.log" /dev/stdin "$out" <<< "$merge" || code=$?
cat "$name/merge.log"
exit "$code"
