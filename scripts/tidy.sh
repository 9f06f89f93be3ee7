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

printf '%s\0' "${sources[@]}" |
  xargs -0 -n 1 -P "${JOBS:-1}" clang-tidy --quiet --config-file=.clang-tidy -p "$build"
