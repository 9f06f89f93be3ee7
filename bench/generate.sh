#!/usr/bin/env bash
# Measures the time of `quatrot generate`, start-up included, for each kind of unit at its
# slowest of three widths.
set -euo pipefail
quatrot=$(printf '%q' "${1:?give the path of the quatrot program}")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
times=$folder/times.csv

printf '%-72s %13s %10s\n' options 'slowest width' 'median ms'
while read -r widest options; do
  hyperfine --shell none --style none --runs 3 --parameter-list width "4,16,$widest" \
    --export-csv "$times" "$quatrot generate --width {width} $options" 2>"$folder/log" || {
    cat "$folder/log" >&2
    exit 1
  }
  awk -F, -v options="$options" '
    NR > 1 && $(NF - 5) > worst { worst = $(NF - 5); width = $NF }
    END { printf "%-72s %13d %10.1f\n", options, width, 1000 * worst }' "$times"
done <<'UNITS'
64 --target generic
64 --target generic --round faithful --stages 16
64 --target asic --round exact
64 --target asic --round faithful --stages 16
64 --target asic --arch direct --stages 16
64 --target ice40 --round faithful --stages 16
64 --target asic --round faithful --frequency 150
50 --target asic --input normalize
64 --target ice40 --squarers 1
64 --op rotate --serial
64 --op rotate --target ecp5 --clocks-per-result 60 --frequency 50
50 --op rotate --target ecp5 --clocks-per-result 400 --frequency 30 --input normalize
64 --op rotate --target asic --round faithful --frequency 100
64 --op rotate --target asic --round faithful --squarers 2 --frequency 50
UNITS
