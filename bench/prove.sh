#!/usr/bin/env bash
# The time of `quatrot prove`. The goals, on two cores: 16 bits in under 30 s, 24 bits in under
# 2 minutes, 32 bits in under 30 minutes. WIDTHS="16 24" leaves out the slow one.
set -euo pipefail
quatrot=${1:?give the path of the quatrot program}

printf '%-5s %-44s %8s\n' width options seconds
for width in ${WIDTHS:-16 24 32}; do
  while read -r -a options; do
    start=$(date +%s%N)
    "$quatrot" prove --width "$width" "${options[@]}" >/dev/null
    tenths=$((($(date +%s%N) - start) / 100000000))
    printf '%-5d %-44s %6d.%d\n' "$width" "${options[*]}" $((tenths / 10)) $((tenths % 10))
  done <<'UNITS'
--target generic
--target asic --round exact
--target ice40 --round faithful --input unit
UNITS
done
