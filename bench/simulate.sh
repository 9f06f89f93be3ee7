#!/usr/bin/env bash
# How fast the default unit simulates, beside the one of release 1.0.0, in Verilator and in Icarus.
set -euo pipefail
quatrot=$1
released=$(dirname "$0")/../tests/released/quatrot.v
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$quatrot" generate -o "$work/today.v" --testbench "$work/bench.v"
cp "$released" "$work/released.v"
for unit in today released; do iverilog -o "$work/$unit.vvp" "$work/bench.v" "$work/$unit.v"; done

compare() {
  hyperfine --shell none --warmup 1 --runs 15 --parameter-list unit today,released "$@"
}
compare --command-name 'verify, {unit}' \
  "$(printf '%q ' "$quatrot" verify --vectors 2000000 --verilog)$(printf %q "$work")/{unit}.v"
compare --command-name 'Icarus, {unit}' "vvp $(printf %q "$work")/{unit}.vvp"
