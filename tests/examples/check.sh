#!/bin/sh
# Runs an example, on a generated mesh if one is described, and matches each line that it prints
# against the shell pattern on the same line of a file.
# Usage: check.sh EXAMPLE PATTERNS [GENERATOR KIND SIZE NOISE]
set -eu

example=$1 patterns=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Meson names the emulator of a cross build, with its options.
emulate() {
    ${MESON_EXE_WRAPPER:-} "$@"
}

if [ $# -gt 2 ]; then
    emulate "$3" "$4" "$scratch/mesh.ply" "$5" "$6"
    emulate "$example" "$scratch/mesh.ply" >"$scratch/output"
else
    emulate "$example" >"$scratch/output"
fi

cat "$scratch/output"
paste -d '|' "$patterns" "$scratch/output" | while IFS='|' read -r pattern line; do
    # shellcheck disable=SC2254 # it is meant as a pattern
    case $line in
    $pattern) ;;
    *) echo "expected '$pattern', but got '$line'" >&2 && exit 1 ;;
    esac
done
