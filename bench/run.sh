#!/usr/bin/env bash
# Measures `quatrot run` on the default unit: the start with a cached build, speed and peak memory.
# The goals are under 0.5 s, 300,000 rows a second, and memory that does not grow with the file.
set -euo pipefail
quatrot=${1:?give the path of the quatrot program}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# Like an IMU's log, the file has a time, a rotation with seven decimals, and three other columns.
awk 'BEGIN {
  srand(1)
  for (row = 0; row < 100000; ++row) {
    sum = 0
    for (i = 0; i < 4; ++i) { q[i] = rand() - 0.5; sum += q[i] * q[i] }
    printf "%.3f", row / 1000
    for (i = 0; i < 4; ++i) printf ",%.7f", q[i] / sqrt(sum)
    printf ",%.4f,%.4f,%.4f\n", rand(), rand(), rand()
  }
}' >"$folder/rows"
header=time,qw,qx,qy,qz,ax,ay,az

{ echo "$header" && head -n 1 "$folder/rows"; } >"$folder/one.csv"
"$quatrot" run "$folder/one.csv" >/dev/null 2>&1
hyperfine --shell none --style none --runs 20 --export-csv "$folder/start" \
  "$(printf '%q run %q' "$quatrot" "$folder/one.csv")" 2>/dev/null
awk -F, 'NR == 2 { printf "cached start, one row: median %.3f s\n", $(NF - 4) }' "$folder/start"

printf '%10s %12s %16s %9s\n' rows 'rows/s' 'rows/CPU-second' 'peak MB'
for copies in 1 10 100; do
  { echo "$header" && for ((i = 0; i < copies; ++i)); do cat "$folder/rows"; done; } |
    /usr/bin/time -o "$folder/time" -f '%e %U %S %M' "$quatrot" run - >/dev/null 2>"$folder/summary"
  rows=$(sed -n 's/^rows: //p' "$folder/summary")
  awk -v rows="$rows" '{ printf "%10d %12d %16d %9.1f\n", rows, rows / $1, rows / ($2 + $3), $4 / 1024 }' \
    "$folder/time"
done
