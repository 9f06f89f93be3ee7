#!/usr/bin/env bash
# Measures how fast the default unit simulates, in Verilator and in Icarus, and the memory that
# `verify` needs once the unit is in the build cache.
set -euo pipefail
quatrot=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$quatrot" generate -o "$work/unit.v" --testbench "$work/bench.v"
iverilog -o "$work/unit.vvp" "$work/bench.v" "$work/unit.v"

# With --verilog, verify would add a replay in Icarus, which runs for a fixed time.
hyperfine --shell none --warmup 1 --runs 15 \
  --command-name verify "$(printf '%q ' "$quatrot" verify --vectors 2000000)" \
  --command-name Icarus "$(printf '%q ' vvp "$work/unit.vvp")"

for vectors in 100000 1000000; do
  /usr/bin/time -f "peak memory at $vectors vectors: %M kB" "$quatrot" verify --vectors "$vectors" >/dev/null
done
