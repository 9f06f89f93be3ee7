#!/usr/bin/env bash
# Runs clang-tidy on the named CMake targets, or on all. It needs a configured build folder.
# Usage: [BUILD=folder] [JOBS=n] scripts/tidy.sh [TARGET...]
set -euo pipefail
cd "$(dirname "$0")/.."
build=${BUILD:-build}

sources=()
for target in "${@:-[^/]*}"; do
  mapfile -t found < <(sed -n "s|^ *\"file\": \"\(.*/$target\.dir/Unity/.*\)\".*|\1|p" \
    "$build/compile_commands.json")
  if ((${#found[@]} == 0)); then
    echo "tidy: $build has no target $target" >&2
    exit 2
  fi
  # The analyzer follows no path through an included source, unless the file that includes it has
  # this name. clang-tidy gives the copy the flags of its neighbour.
  for source in "${found[@]}"; do
    sources+=("${source%.cxx}_UnifiedSource.cpp")
    cp "$source" "${sources[-1]}"
  done
done

printf '%s\0' "${sources[@]}" |
  xargs -0 -n 1 -P "${JOBS:-1}" clang-tidy --quiet --config-file=.clang-tidy -p "$build"
