#!/usr/bin/env bash
# Measures the time and memory of `quatrot prove`. The goals, on two cores, are up to 32 bits in
# under 60 s, and 64 bits in under 10 minutes and 4 GB. WIDTHS="16 32" picks the widths.
set -euo pipefail
quatrot=${1:?give the path of the quatrot program}

figures=$(mktemp)
trap 'rm -f "$figures"' EXIT

printf '%-5s %-52s %8s %8s %6s\n' width options seconds CPU MB
for width in ${WIDTHS:-16 32 64}; do
  while read -r -a options; do
    /usr/bin/time -o "$figures" -f '%e %U %S %M' \
      "$quatrot" prove --width "$width" "${options[@]}" >/dev/null
    awk -v width="$width" -v options="${options[*]}" \
      '{ printf "%-5d %-52s %8.1f %8.1f %6d\n", width, options, $1, $2 + $3, $4 / 1024 }' "$figures"
  done <<'UNITS'
--target generic
--target asic --round exact
--target ice40 --round faithful
--target asic --arch direct --round faithful
--target ice40 --squarers 1
--target asic --squarers 5 --stages 12
--target xilinx --round faithful
--target xilinx --dsp --arch direct
--op rotate --target asic --round faithful
--op rotate --target ice40 --squarers 1
--op rotate --serial
--op rotate --translate --target xilinx --dsp --clocks-per-result 40
--input normalize --serial
UNITS
done
