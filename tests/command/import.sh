#!/bin/sh
# Formats that only Assimp reads.
samples=$(cd "$(dirname "$0")/inputs" && pwd)
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

# A right triangle that faces +z, with legs of 1, placed twice: as it is, and mirrored in x and
# doubled below a parent that turns +z to +x.
cat >scene.gltf <<'END'
{"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
 "nodes": [{"mesh": 0},
           {"rotation": [0, 0.70710678, 0, 0.70710678], "translation": [9, 0, 0], "children": [2]},
           {"mesh": 0, "scale": [-2, 2, 2]}],
 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3",
                "min": [0, 0, 0], "max": [1, 1, 0]}],
 "bufferViews": [{"buffer": 0, "byteLength": 36}],
 "buffers": [{"byteLength": 36, "uri":
   "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}]}
END

if ! has_feature Assimp; then
    refuses 1 "need Assimp" info scene.gltf
    exit 0
fi

exits 0 segment scene.gltf --labels axes --beta 0 -o scene.csv --json
holds "$(member area) > 2.4999 && $(member area) < 2.5001"
[ "$(column scene.csv 3)" = 40 ] || fail "the nodes' transforms are not applied"

head -c 300 scene.gltf >short.gltf
refuses 1 short.gltf info short.gltf

# Each sample is a level triangle at z = 5 that faces up, with legs of 100 along x and y.
is_the_roof() {
    exits 0 segment "$1" --labels axes -o roof.csv -o roof.ply
    [ "$(column roof.csv 3)" = 4 ] || fail "$1 does not face up"
    corners=$(awk 'NF == 3 && /^[-0-9]/ { printf "%.0f %.0f %.3f\n", $1 + 0.001, $2 + 0.001, $3 }' roof.ply |
        sort | tr '\n' ,)
    [ "$corners" = "0 0 5.000,0 100 5.000,100 0 5.000," ] || fail "$1 has the corners $corners"
}

for sample in "$samples"/roof.*; do
    is_the_roof "$sample"
done
gzip -c "$samples/roof.dxf" >roof.dxf.gz
is_the_roof roof.dxf.gz
is_the_roof - <"$samples/roof.dae"
gzip -c "$samples/roof.ifc" | is_the_roof -
mkfifo pipe.3ds
cat "$samples/roof.3ds" >pipe.3ds &
is_the_roof pipe.3ds
head -c 40 roof.dxf.gz >short.dxf.gz
refuses 1 "cut short" info short.dxf.gz

command -v assimp >/dev/null || exit 0
for format in glb:glb2 fbx:fbxa dae:collada 3mf:3mf; do
    assimp export cube.obj "cube.${format%:*}" "-f${format#*:}" -tri >out
    exits 0 info "cube.${format%:*}" --json
    holds "$(member vertices) == 8 && $(member area) == 24 && $(member boundary_edges) == 0"
done
