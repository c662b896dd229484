#!/bin/sh
# What info and segment report.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

is_json() {
    if command -v python3 >/dev/null; then
        python3 -m json.tool out >/dev/null || fail "the output is not JSON"
    fi
}

exits 0 info cube.obj --json
is_json
holds "$(member vertices) == 8 && $(member triangles) == 12 && $(member area) == 24"
holds "$(member boundary_edges) == 0 && $(member split_polygons) == 6"
refuses 1 absent.obj info absent.obj
printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n' >bad.obj
refuses 1 "line 4" segment bad.obj --json

printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 0.01 0\nv 1 1 0\nv 0.01 1 0\nf 1 2 3\nf 4 5 6\n' >soup.obj
exits 0 segment soup.obj --labels axes
has err "soup.obj: 2 triangles, 2 components, 6 boundary edges"
has err "warning: the triangles share no edge"
exits 0 info soup.obj --weld-tolerance 0.02 --json
holds "$(member welded_vertices) == 2"
lacks err warning

# The twelve edges of the cube, of length 2, are cut.
exits 0 segment cube.obj --labels axes --model atv --beta 0.125 --json
is_json
holds "($(member energy) - 2 * 0.125 * 24)^2 < 1e-20"
holds "$(member lower_bound) <= 6 && $(member solve) > 0"
has out '"converged": true'
lacks err "$(printf '\r')"

exits 0 segment cube.obj --json
has out '"automatic_beta": true'
lacks out lower_bound
exits 0 segment cube.obj
has err "6 regions with 6 of 6 learned labels"
has err "L-TV with automatic beta"
exits 0 segment cube.obj --quiet -o quiet.csv
if [ -s out ] || [ -s err ]; then fail "--quiet is not"; fi

name=$(printf 'a"\\\033\377\355\240\200\303\274.obj')
cp cube.obj "$name"
printf 'x,y,z,name\n0,0,1,"up ""\\"\n0,0,-1,\n' >named.csv
exits 0 segment "$name" --labels named.csv --json
is_json
has out '"file": "a\"\\\u001b\ufffd\ufffd\ufffd\ufffdü.obj"'
has out '"up \"\\",'
lacks err "$(printf '\033')"

if [ -c /dev/full ]; then
    "$TVSEG" info cube.obj --json >/dev/full 2>err && fail "a failed write goes unnoticed"
    has err "cannot write to standard output"
fi

"$TVSEG_SHAPE" box noisy.ply 2400 0.15
exits 0 segment noisy.ply --json
holds "$(member strength) > 0.2 && $(member strength) < 0.4"
holds "$(member width) > 0.9 * $(member scale) && $(member width) < 1.3 * $(member scale)"
noise=$(member strength)
exits 0 segment noisy.ply
has err "noise: normals are off by about"
has err "--denoise fits a surface"
lacks err specks
exits 0 segment noisy.ply --denoise --json
holds "$(member strength) == $noise && $(member denoise) > 0"
exits 0 segment cube.obj
has err "noise: none"
lacks err --denoise

exits 0 segment noisy.ply --labels fibonacci:50 --beta 0
area=$(sed -n 's/.*are specks; --min-region-area \([^ ]*\) merges them/\1/p' err)
exits 0 segment noisy.ply --labels fibonacci:50 --beta 0 --min-region-area "$area" --regions few.csv
[ -z "$(awk -F , -v least="$area" 'NR > 1 && $5 < least' few.csv)" ] || fail "specks are left"

# Three neighbours, each with one of three labels forbidden: halves cut 1.5 edges, and labels 2.
printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\nf 1 4 2\n' >corner.obj
printf '1 0 0\n0 1 0\n0 0 1\n' >three.txt
printf 'forbid 0 2\nforbid 1 0\nforbid 2 1\n' >odd.txt
exits 0 segment corner.obj --labels three.txt --model atv --beta 10 --constraints odd.txt
has err "not tight"
exits 0 segment corner.obj --labels three.txt --model atv --beta 10
lacks err "not tight"
