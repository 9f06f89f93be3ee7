#!/usr/bin/env bash
# Times one sweep from cold with one job and with two, and the repeat of a finished one.
# The goals are a speed-up of 1.7 or more on two idle cores, and a repeat in under a second.
set -euo pipefail
quatrot=${1:?give the path of the quatrot program}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Prints the seconds that the sweep takes with $1 jobs.
timed_sweep() {
  local start=${EPOCHREALTIME/,/.}
  QUATROT_CACHE="$work/cache-$1" "$quatrot" sweep --width 6:9 --arch squarer,direct,plain \
    --stages 0 --measure accuracy,asic --jobs "$1" -o "$work/jobs-$1" >"$work/log" 2>&1 ||
    { cat "$work/log" >&2; return 1; }
  awk -v start="$start" -v end="${EPOCHREALTIME/,/.}" 'BEGIN { printf "%.2f", end - start }'
}

one=$(timed_sweep 1)
two=$(timed_sweep 2)
repeat=$(timed_sweep 2)
printf '12 points, 1 job   %8s s\n12 points, 2 jobs  %8s s\nrepeated           %8s s\n' \
  "$one" "$two" "$repeat"
awk -v one="$one" -v two="$two" 'BEGIN { printf "speed-up           %8.2f\n", one / two }'
