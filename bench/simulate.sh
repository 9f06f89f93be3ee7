#!/usr/bin/env bash
# Measures how fast the default unit simulates, in Verilator and in Icarus.
set -euo pipefail
quatrot=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$quatrot" generate -o "$work/unit.v" --testbench "$work/bench.v"
iverilog -o "$work/unit.vvp" "$work/bench.v" "$work/unit.v"

hyperfine --shell none --warmup 1 --runs 15 \
  --command-name verify "$(printf '%q ' "$quatrot" verify --vectors 2000000 --verilog "$work/unit.v")" \
  --command-name Icarus "$(printf '%q ' vvp "$work/unit.vvp")"
