#!/bin/sh
# Inputs as pipelines hand them over.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

exits 0 segment cube.obj --labels axes -o plain.csv

is_the_cube() {
    exits 0 segment "$@" -o other.csv
    cmp plain.csv other.csv || fail "segment $* gives another table"
}

gzip -c cube.obj >cube.obj.gz
is_the_cube cube.obj.gz --labels axes
is_the_cube - --labels axes <cube.obj
gzip -c cube.obj | is_the_cube - --labels axes
printf '1 0 0\n-1 0 0\n0 1 0\n0 -1 0\n0 0 1\n0 0 -1\n' | gzip | is_the_cube cube.obj --labels -
head -c 50 cube.obj.gz | refuses 1 "standard input: the gzipped file is cut short" info -
: | refuses 1 "standard input: the file is empty" info -
refuses 1 "only one input can be -" segment - --labels axes --constraints - <cube.obj

printf '# pins\rpin 0 2\r' | exits 0 segment cube.obj --labels axes --beta 0 --constraints - -o pinned.csv
[ "$(column pinned.csv 3)" = 201122334455 ] || fail "the pin does not hold"

gzip -c cube.obj | exits 0 segment - --labels axes --keep-input -o kept.ply
[ "$(tail -n 6 kept.ply | tr '\n' ,)" = \
    "4 1 3 7 5 0 0,4 0 4 6 2 1 1,4 2 6 7 3 2 2,4 0 1 5 4 3 3,4 4 5 7 6 4 4,4 0 2 3 1 5 5," ] ||
    fail "the kept faces are not the input's, with their labels and regions"
exits 0 shapes kept.ply --keep-input -o shapes.ply
has shapes.ply "property int label"
has shapes.ply "property int input_region"
has shapes.ply "property int shape"

printf 'set,dip,dipdir\n1,0,0\n2,90,90\n' >dips.csv
exits 0 segment cube.obj --labels dips.csv --beta 0 -o dips-out.csv
column dips-out.csv 3 | grep -q '^11......00' || fail "the dips are not the top and the east side"

# A slope of 10 by 10 points, a quarter of a metre apart, in map coordinates.
awk 'BEGIN { for (i = 0; i < 100; i++)
    printf "%.2f;%.2f;%.2f\n", 497230 + i % 10 / 4, 5419677 + int(i / 10) / 4, 280 + i % 10 / 8 }' |
    tr . , >slope.csv
exits 0 info slope.csv --json
holds "$(member points) == 100"
exits 0 segment slope.csv --labels axes -o slope-out.csv
lacks err "single precision"

cat >far.stl <<'END'
solid
facet normal 0 0 1
outer loop
vertex 4.972309e+05 5.419677e+06 2.8e+02
vertex 4.972329e+05 5.419677e+06 2.8e+02
vertex 4.972309e+05 5.419679e+06 2.8e+02
endloop
endfacet
endsolid
END
exits 0 segment far.stl --labels axes -q
has err "single precision"

printf 'ASTM-E57\1\0\0\0' >scan.e57
refuses 1 "pdal translate" info scan.e57
lacks err Assimp
