#!/bin/sh
# Outputs are checked first, spare the inputs, and open elsewhere.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

exits 0 segment cube.obj --labels axes --beta 0 -o a.csv -o a.PLY -o a.obj -o a.vtk \
    --assignment weights.csv --regions regions.csv --save-labels labels.csv
[ "$(column a.csv 3)" = 001122334455 ] || fail "the sides have wrong labels"
[ "$(column regions.csv 5)" = 444444 ] || fail "the sides have wrong areas"
has weights.csv 11,5,1
has a.vtk "CELL_DATA 12"
has a.mtl "newmtl label_5"
exits 0 segment cube.obj --labels axes --binary-ply -o binary.ply
has binary.ply "format binary"
for mesh in a.PLY binary.ply a.obj; do
    exits 0 info "$mesh" --json
    holds "$(member area) == 24 && $(member boundary_edges) == 0"
    if command -v assimp >/dev/null; then
        assimp info "$mesh" >out || fail "Assimp cannot open $mesh"
        grep -q '^Faces: *12$' out || fail "Assimp miscounts $mesh"
    fi
done
if command -v assimp >/dev/null; then has out label_5; fi

exits 0 segment cube.obj --labels axes --beta 0 --vertex-colours -o vertices.ply -o a.txt \
    -o a.geojson
has vertices.ply "element vertex 24"
[ "$(tr -d '\n' <a.txt)" = 001122334455 ] || fail "the lines have wrong labels"
[ "$(grep -c '"Polygon"' a.geojson)" = 6 ] || fail "the sides have no outlines"
if command -v ogrinfo >/dev/null; then
    ogrinfo -al -so a.geojson >out || fail "GDAL cannot open a.geojson"
    has out "Feature Count: 6"
fi
exits 0 segment cube.obj --labels axes --keep-input -o kept.ply
has kept.ply "element face 6"
exits 0 denoise cube.obj -o bare.ply -o bare.obj -o bare.vtk
lacks bare.ply label
has bare.vtk "CELLS 12"
[ ! -e bare.mtl ] || fail "a bare mesh has materials"
sed -n 's/^v //p' cube.obj >corners.xyz
exits 0 segment corners.xyz --labels axes -o points.ply
has points.ply scalar_region
exits 1 segment corners.xyz --labels axes -o early.csv -o points.obj
has err "cannot be written as OBJ"
[ ! -e early.csv ] || fail "OBJ for a cloud is refused only after the work"

# The mesh is absent, so these complaints come before it is read.
mkdir folder.csv
ln -s new.csv dangling.csv
refuses 2 "must end in" segment absent.obj -o a.stl
refuses 2 "must end in .png, .ply, .obj or .vtk" denoise absent.obj -o a.csv
refuses 2 "cannot apply" segment absent.obj --keep-input --vertex-colours -o a.ply
refuses 2 "needs -o FILE.ply" segment absent.obj --keep-input -o a.obj
refuses 1 "folder does not exist" segment absent.obj -o missing/a.csv
refuses 1 "folder.csv: cannot write" segment absent.obj -o folder.csv
refuses 2 "the same file" segment absent.obj -o new.csv --regions folder.csv/../new.csv
refuses 2 "the same file" segment absent.obj -o new.csv -o dangling.csv
refuses 2 "the same file" segment absent.obj -o new.obj --regions new.mtl
refuses 2 "--json needs" segment absent.obj --json --regions /dev/stdout

cp cube.obj original.obj
ln -s cube.obj soft.obj
ln cube.obj hard.obj
ln -s cube.obj beside.mtl
for path in cube.obj ./cube.obj soft.obj hard.obj beside.obj; do
    refuses 2 "overwrite the input" segment cube.obj -o "$path"
done
refuses 2 "overwrite the input" segment original.obj --ground-truth soft.obj -o cube.obj
refuses 2 "overwrite the input" segment cube.obj --labels labels.csv --save-labels labels.csv
refuses 2 "overwrite the input" segment cube.obj --labels axes --constraints a.csv -o a.csv
# shellcheck disable=SC2094 # reading and writing one file is what must be refused
refuses 2 "overwrite the input" segment - -o cube.obj <cube.obj
cmp cube.obj original.obj || fail "the input has changed"

"$TVSEG" segment cube.obj --labels axes -q --save-labels /dev/stdout | cmp - labels.csv ||
    fail "a pipe gets other labels"
if [ -c /dev/full ]; then
    refuses 1 "/dev/full: cannot write" segment cube.obj --labels axes --regions /dev/full \
        --save-labels later.csv
    cmp later.csv labels.csv || fail "one failed output costs another"
fi
