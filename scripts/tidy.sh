#!/usr/bin/env bash
# Runs clang-tidy on the named CMake targets, or on all. It needs a configured build folder.
# Usage: [BUILD=folder] [JOBS=n] scripts/tidy.sh [TARGET...]
set -euo pipefail
cd "$(dirname "$0")/.."
build=${BUILD:-build}

sources=()
for target in "${@:-*}"; do
  mapfile -d '' found < <(find "$build" -path "*/CMakeFiles/$target.dir/Unity/*.cxx" -print0)
  if ((${#found[@]} == 0)); then
    echo "tidy: $build has no target $target" >&2
    exit 2
  fi
  sources+=("${found[@]}")
done

# These checks take about as long as all the others, so only the product gets them.
slowest=-bugprone-use-after-move,-bugprone-signed-char-misuse,-performance-unnecessary-value-param

for source in "${sources[@]}"; do
  case $source in
    "$build"/tests/* | "$build"/bench/*) printf '%s\0' "--checks=$slowest" "$source" ;;
    *) printf '%s\0' --checks= "$source" ;;
  esac
done | xargs -0 -n 2 -P "${JOBS:-1}" clang-tidy --quiet --config-file=.clang-tidy -p "$build"
