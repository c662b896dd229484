#!/bin/sh
# The commands shapes and denoise, and clouds as input.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

"$TVSEG_SHAPE" box box.ply 2400 0.05
"$TVSEG_SHAPE" sphere ball.ply 2000 0.02

exits 0 shapes box.ply -o shapes.csv
has err "6 shapes: 6 planes"
has shapes.csv shape
exits 0 shapes ball.ply --json
has out '"kind": "sphere"'
holds "($(member radius) - 1)^2 < 1e-5 && $(member fitted_share) > 0.99"
exits 0 shapes ball.ply --kinds plane,cylinder --json
lacks out '"kind": "sphere"'
exits 0 shapes box.ply --max-distance 0.125 --json
holds "$(member max_distance) == 0.125"
exits 0 shapes cube.obj --json
dips=$(awk '$1 == "\"dip\":" { printf "%.3f\n", $2 }' out | sort | uniq -c | xargs)
[ "$dips" = "2 0.000 4 90.000" ] || fail "the dips are $dips"
[ "$(grep -cE '^ {10}\[' out)" = 30 ] || fail "the outlines are not six closed squares"

exits 0 denoise box.ply -o flat.ply --json
holds "$(member rms) > 0 && $(member rms) <= $(member largest)"
rough=$(member area)
exits 0 info flat.ply --json
holds "$(member triangles) == 2352 && ($(member area) - 24)^2 < ($rough - 24)^2"
exits 0 denoise box.ply --denoise-strength 0 --json
holds "$(member largest) < 1e-12"
exits 0 denoise cube.obj
has err "no vertex moved"
exits 0 segment box.ply --denoise -o fitted.csv
has err "on the fitted normals"
has fitted.csv nx,ny,nz
exits 0 segment box.ply --denoise --time-limit 1e-9 --json
has out '"outcome": "time_limit"'

awk 'BEGIN { print "nan nan nan"; for (i = 0; i < 100; i++) print i % 10, int(i / 10), 7 }' >level.xyz
exits 0 info level.xyz --json
holds "$(member points) == 101 && $(member missing_points) == 1"
exits 0 segment level.xyz --labels axes --viewpoint 0,0,-5 -o below.txt
has err "1 region with 1 of 6 labels"
[ "$(sort -u below.txt | xargs)" = "-1 5" ] || fail "the points do not face the viewpoint"
exits 0 segment level.xyz --labels axes --ground-truth level.xyz
has err "1 label used"
exits 0 segment cube.obj --viewpoint 0,0,9
has err "--viewpoint is for clouds"
refuses 1 cloud denoise level.xyz
