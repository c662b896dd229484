#!/bin/sh
# What release 1.0 wrote for the cube, in tests/compatibility/1.0, opens whole and is written alike.
stored=$(cd "$(dirname "$0")/../compatibility/1.0" && pwd)
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

# segments MESH OPTION...: as the stored files were made.
segments() {
    exits 0 segment "$@" --labels "$stored/labels.csv" --constraints "$stored/constraints.txt" \
        --model atv --beta 0
}

segments cube.obj --save-labels labels.csv -o table.csv -o text.ply -o mesh.obj \
    --regions regions.csv
segments cube.obj -o binary.ply --binary-ply
has regions.csv "$(head -n 1 "$stored/regions.csv")" # later columns follow these
for file in labels.csv table.csv text.ply binary.ply mesh.obj mesh.mtl; do
    cmp "$file" "$stored/$file" || fail "$file is not as 1.0 wrote it"
done

for mesh in text.ply binary.ply; do
    segments "$stored/$mesh" -o again.csv
    [ "$(column again.csv 3)" = "$(column "$stored/table.csv" 3)" ] || fail "$mesh has changed"
done
exits 0 info "$stored/mesh.obj" --json
holds "$(member vertices) == 8 && $(member triangles) == 12 && $(member area) == 24"
