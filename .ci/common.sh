# shellcheck shell=bash
# What each script here starts with. It ends by printing its counts.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
. tools/setup.sh

builds=$root/build-ci
scratch=$(mktemp -d)
passed=0 failed=0
export LC_ALL=C.UTF-8 OMP_WAIT_POLICY=passive
export CCACHE_DISABLE=1 # no two builds here share their flags, so a cache would only cost time

finish() {
    local status=$?
    ((status == 0 || failed > 0)) || failed=1
    rm -rf "$scratch"
    echo "$passed passed, $failed failed"
    exit $((failed > 0))
}
trap finish EXIT

# Runs a command into the log and sets `status`. As the condition of an `if`, a function would go
# on after a failure.
attempt() {
    set +e
    (set -e && "$@") >"$scratch/log" 2>&1 </dev/null
    status=$?
    set -e
}

# check DESCRIPTION COMMAND...: counts as one, and shows its output if it fails.
check() {
    attempt "${@:2}"
    if ((status == 0)); then
        echo "ok      $1"
        passed=$((passed + 1))
    else
        echo "FAILED  $1"
        sed 's/^/    /' "$scratch/log"
        failed=$((failed + 1))
    fi
}

# The same for a step that the rest of the script needs.
require() {
    check "$@"
    ((status == 0)) || exit
}

# Adds a closing line, such as "3 passed, 0 failed", to the counts. Any other line is a failure.
add_counts() {
    if [[ $1 =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed ]]; then
        passed=$((passed + BASH_REMATCH[1])) failed=$((failed + BASH_REMATCH[2]))
    else
        failed=$((failed + 1))
    fi
}

# tools/test on the current build. Each of its tests counts.
run_tests() {
    attempt env TVSEG_BUILD="$build" tools/test
    local before=$failed
    if ((status == 0)); then grep -E ': Checks: | passed in ' "$scratch/log" || true; else cat "$scratch/log"; fi
    add_counts "$(tail -n 1 "$scratch/log")"
    ((status == 0 || failed > before)) || failed=$((failed + 1))
}

# build_with OPTION...: builds everything in the current build folder, with warnings as errors.
build_with() {
    configure -Dwerror=true "$@"
    compile all
}

# Every optional part, so that none is left out unnoticed.
build_release() {
    build=$builds/release
    require "GCC builds everything without a warning" build_with --auto-features=enabled
}

# Also as a packager might: with another CBLAS, and with -D_GNU_SOURCE.
build_minimal() {
    build=$builds/minimal
    require "GCC builds without OpenMP, CHOLMOD, libpng and Assimp" \
        build_with --buildtype=debug --auto-features=disabled -Dcholmod=disabled -Dcblas=blas \
        -Dc_args=-D_GNU_SOURCE
}

# sources PATTERN...: tracked and new files.
sources() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# Fails if it is given any input, which it shows.
none() {
    ! grep .
}

# fails_with MESSAGE COMMAND...
fails_with() {
    if "${@:2}" >"$scratch/said" 2>&1; then return 1; fi
    cat "$scratch/said" && grep -qF "$1" "$scratch/said"
}

# labels_cube PROGRAM: runs a build of examples/arrays.c and checks what it prints.
labels_cube() {
    "$root/tests/examples/check.sh" "$1" "$root/tests/examples/arrays.txt"
}

# segments_box COMMAND...: a tvseg command finds the six sides of a noisy box, with both models.
segments_box() {
    ${MESON_EXE_WRAPPER:-} "$build/tools/shapes/tvseg-shape" box "$scratch/box.ply" 1200 0.1
    for model in ltv atv; do
        "$@" segment "$scratch/box.ply" --model $model --regions "$scratch/regions.csv"
        [[ $(sed 1d "$scratch/regions.csv" | wc -l) == 6 ]]
    done
}
