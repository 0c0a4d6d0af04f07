#!/usr/bin/env bash
# Runs one check as SHARDS jobs of GNU Parallel, and merges them into the report OUT.
#
#   parallel.sh SHARDS OUT [ARGUMENTS OF check...]
#   parallel.sh 8 reports/latest --effort deep --seed 7
#
# For other machines, give Parallel its logins: PARALLEL='--sshlogin a,b'. They must see this checkout and the
# current folder at the same paths. The exit code is that of `merge`, or of a shard that could not finish.
set -euo pipefail

if [[ $# -lt 2 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 SHARDS OUT [ARGUMENTS OF check...]" >&2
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

# A fresh folder, so that no shard of an earlier run can stand in for one that failed.
work=$(mktemp -d "$PWD/jadecheck-shards.XXXXXX")
# Finished shards go only once they are in a report.
finish() {
  if (($? > 1)) && [[ -n $(find "$work" -name shard.json) ]]; then
    echo "The finished shards are kept, for \`jadecheck merge\`, in $work" >&2
  else
    rm -rf "$work"
    rmdir -- "$out" 2> /dev/null || true
  fi
}
trap finish EXIT
trap 'exit 130' INT TERM

# Exit code 1 is a verdict, which `merge` will repeat. Anything higher stops the other shards.
# The commands go in as input, so that Parallel reads no argument as a {} of its own.
for ((i = 1; i <= shards; i++)); do
  printf '%q ' "$jadecheck" check "$@" --workers 1 --shard "$i/$shards" --out "$work/$i"
  # shellcheck disable=SC2016
  printf '%s\0' '> /dev/null || { code=$?; [ $code = 1 ] || exit $code; }'
done | parallel --null --workdir . --halt now,fail=1

"$jadecheck" merge "$work"/* --out "$out"
