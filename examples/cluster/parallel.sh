#!/usr/bin/env bash
# Runs one check as SHARDS jobs of GNU Parallel, and merges them into the report OUT.
#
#   parallel.sh SHARDS OUT [ARGUMENTS OF check...]
#   parallel.sh 8 reports/latest --effort deep --seed 7
#   parallel.sh --resume FOLDER
#
# For other machines, give Parallel its logins: PARALLEL='--sshlogin a,b'. They must see this checkout and the
# current folder at the same paths. The exit code is that of `merge`. If a job fails, the script names its shard and
# exits with 2, and --resume runs the missing shards alone and then merges.
set -euo pipefail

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
jadecheck=${JADECHECK:-$(cd "$(dirname "$0")/../.." && pwd)/dist/bin/jadecheck.js}

# Find out now, and not after the shards, if the report cannot be written.
if ! { mkdir -p -- "$out" && [[ -w $out ]]; }; then
  echo "error: cannot write $out" >&2
  exit 2
fi

if [[ -z $name ]]; then
  name=$(mktemp -d jadecheck-shards.XXXXXX)
  printf '%s\0' "$shards" "$out" "$@" > "$name/arguments"
fi
work=$PWD/$name

missing() {
  for ((i = 1; i <= shards; i++)); do [[ -f $name/$i/shard.json ]] || echo "$i"; done
}
# A shard that was killed leaves its folder locked, and another machine cannot tell that the lock is stale.
for i in $(missing); do rm -rf "${name:?}/$i"; done

# Finished shards go only once they are in a report.
finish() {
  if (($? > 1)) && [[ -n $(find "$work" -name shard.json) ]]; then
    echo "The finished shards are kept, for \`jadecheck merge\`, in $work" >&2
    printf 'To run only what is missing: %q --resume %q\n' "$0" "$name" >&2
  else
    rm -rf "$work"
    rmdir -- "$out" 2> /dev/null || true
  fi
}
trap finish EXIT
trap 'exit 130' INT TERM

# Exit code 1 is a verdict, which `merge` will repeat. Bad input, 2, stops the other shards. A shard that dies does not.
# The commands go in as input, so that Parallel reads no argument as a {} of its own.
for i in $(missing); do
  printf '%q ' "$jadecheck" check "$@" --workers 1 --shard "$i/$shards" --out "$work/$i"
  # shellcheck disable=SC2016
  printf '%s\0' '> /dev/null || [ $? != 2 ] || exit 2'
done | parallel --null --workdir . --halt now,fail=1 || (($? != 2)) || exit 2

if [[ -n $(missing) ]]; then
  for i in $(missing); do echo "error: shard $i/$shards is missing" >&2; done
  exit 2
fi
"$jadecheck" merge "$work"/*/ --out "$out"
