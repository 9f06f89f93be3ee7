#!/usr/bin/env bash
# Measures what `quatrot tune` finds at 16 bits in the OSU cells, and how long it searches. The goal
# is under five minutes for each clock on two cores. CLOCKS="200 250" picks the clocks in MHz, and
# LIBERTY=FILE the cells.
set -euo pipefail
quatrot=${1:?give the path of the quatrot program}

log=$(mktemp)
trap 'rm -f "$log"' EXIT

printf '%4s %6s %8s  %s\n' MHz tries seconds unit
for clock in ${CLOCKS:-250}; do
  SECONDS=0
  "$quatrot" tune --target asic --round faithful --register none --frequency "$clock" \
    ${LIBERTY:+--liberty "$LIBERTY"} >/dev/null 2>"$log" || { cat "$log" >&2 && false; }
  printf '%4s %6d %8d  %s\n' "$clock" "$(grep -c '^try' "$log")" "$SECONDS" \
    "$(sed -n 's/^The smallest was //p' "$log")"
done
