#!/usr/bin/env bash
# Times the checker's two large searches, each in a fresh JVM with a fixed heap, start-up included.
# Usage: refinement/cli/speed.sh [RUNS]
set -euo pipefail
export LC_ALL=C
bchan="$(dirname "$0")/../../bin/bchan"
runs=${1:-5}
if [[ ! $runs =~ ^[1-9][0-9]*$ ]]; then
  echo "speed.sh: '$runs' is not a number of runs; give 1 or more" >&2
  exit 2
fi

# measure HEAP STATES MODULE ARGUMENT...
measure() {
  local heap=$1 states=$2 output seconds=() TIMEFORMAT=%R
  shift 2
  for ((run = 0; run < runs; run++)); do
    if ! output=$({ time JAVA_OPTS="-Xmx$heap ${JAVA_OPTS-}" "$bchan" check "$@" --format tsv; } 2>&1) ||
      [[ $output != *PASS$'\t'$states$'\t'* ]]; then
      printf 'speed.sh: %s should pass with %s states, but gave:\n%s\n' "$1" "$states" "$output" >&2
      exit 1
    fi
    seconds+=("${output##*$'\n'}")
  done
  printf '%s\n' "${seconds[@]}" | sort -n | awk -v name="$1 $2 $3" -v heap="$heap" -v states="$states" '
    { t[NR] = $1 }
    END {
      median = (t[int((NR + 1) / 2)] + t[int(NR / 2) + 1]) / 2
      printf "%s, heap %s: median %.1f s (%.1f to %.1f, %d runs), %d states/s\n",
        name, heap, median, t[1], t[NR], NR, states / median
    }'
}

"$bchan" check >/dev/null # Builds, if need be.
measure 1g 6016610 Bakery N=3 MaxNum=3 \
  --check 'invariant TypeOK' --check 'invariant MutualExclusion' --check 'invariant Inv'
measure 4g 7729273 OneBitNProcs N=4 AnyOther=TRUE --check 'FairSpec => DeadlockFree'
