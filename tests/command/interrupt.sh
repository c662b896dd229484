#!/bin/sh
# Ctrl-C, and the progress bar.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

"$TVSEG_SHAPE" sphere ball.ply 2000 0.2
mkfifo rules stuck

# The run waits at the pipe with its solver ready, so the signal needs no timing.
start_and_interrupt() {
    "$TVSEG" segment ball.ply --labels axes --smoothness 1 --constraints rules "$@" >out 2>err &
    run=$!
    { kill -INT "$run"; } >rules
}

start_and_interrupt -o best.csv --json
wait "$run" || fail "an interrupted run fails"
has out '"outcome": "interrupted"'
has err "not converged"
holds "$(wc -l <best.csv) == $(member triangles) + 1"

start_and_interrupt --regions stuck --save-labels never.csv
sleep 1
kill -INT "$run"
status=0
wait "$run" || status=$?
holds "$status == 130"
[ -z "$(find . -name never.csv -o -name '.tvseg*')" ] || fail "a killed run leaves files"

if script -qec true /dev/null >/dev/null 2>&1; then
    TERM=xterm script -qec "'$TVSEG' segment ball.ply --labels axes --smoothness 1" /dev/null >out
    has out "%  iteration 1, energy"
fi
