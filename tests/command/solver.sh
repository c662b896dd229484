#!/bin/sh
# The options that reach the solver.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

"$TVSEG_SHAPE" box clean.ply 600 0
"$TVSEG_SHAPE" box noisy.ply 600 0.3

box() {
    exits 0 segment noisy.ply --labels axes --json "$@"
}

box --beta 0 --ground-truth clean.ply --regions rough.csv
rough=$(member agreement) angles=$(member energy)
box --smoothness 0.4 --ground-truth clean.ply
holds "$rough < $(member agreement) && $(member agreement) <= 1 && $(member rand_index) > 0.9"
refuses 1 "has 12 triangles" segment noisy.ply --ground-truth cube.obj

box --beta 0 --cost squared-angle
holds "$(member energy) < $angles"
box --beta 0 --min-region-area 1 --regions merged.csv
holds "$(wc -l <merged.csv) == 7 && $(wc -l <rough.csv) > 7"
box --model atv --smoothness 0.1
plain=$(member energy)
box --model atv --smoothness 0.1 --crease-angle 30
holds "$(member energy) < $plain"

box --model atv --smoothness 0.1 --method cp --theta 1
holds "$(member energy) < 1.002 * $plain"
for method in admm-newton admm-gradient; do
    box --smoothness 0.4 --method "$method" --rho 5 --linear-solver cg --iteration-limit 2
    holds "$(member iterations) == 2"
    has out '"converged": false'
    has err "not converged: --iteration-limit"
done
box --smoothness 0.4 --time-limit 1e-9
has out '"outcome": "time_limit"'

printf '1 0 0\n0 1 0\n0 0 1\n' >lines.txt
exits 0 segment cube.obj --labels lines.txt --unoriented --beta 0 -o lines.csv
[ "$(column lines.csv 3)" = 000011112222 ] || fail "--unoriented tells n from -n"

printf '# two rules\npin 0 4\r\n\nforbid,11,5 # not down\n' >rules.txt
exits 0 segment cube.obj --labels axes --beta 0 --constraints rules.txt -o ruled.csv
column ruled.csv 3 | grep -q '^40112233445[0-3]$' || fail "the constraints do not hold"
for rule in "pin 12 0" "pin 1 6" "pin 1" "pin 1 2 3" "fix 1 2" "pin -1 0" "pin 0 1" "forbid 0 0"; do
    printf 'pin 0 0\n%s\n' "$rule" >rules.txt
    refuses 1 "rules.txt: line 2: " segment cube.obj --labels axes --constraints rules.txt
done

exits 0 segment noisy.ply --labels auto:4 --beta 0 --save-labels learned.csv -o first.csv
exits 0 segment noisy.ply --labels learned.csv --beta 0 -o second.csv
holds "$(wc -l <learned.csv) == 5"
cmp first.csv second.csv || fail "saved labels give another result"
