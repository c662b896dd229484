#!/bin/sh
# PNG pictures.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

if ! has_feature PNG; then
    refuses 2 "need libpng" segment cube.obj -o cube.png
    refuses 2 "need libpng" segment cube.obj --stereonet net.png
    exit 0
fi

draw() {
    exits 0 segment "$@" --labels axes --beta 0 --picture-width 480 -o view.png
    "$TVSEG_CENSUS" view.png >out
    holds "$(member width) == 480"
}

# Each of six views shows three flat sides, with lines between them and paper around them.
draw cube.obj
holds "$(member paper) > 0.2 && $(member paper) < 0.6 && $(member patches) >= 15"
holds "$(member ink) > 0.005 && $(member ink) < 0.1 && $(member colours) > 200"
cp view.png near.png
awk '/^v/ { print "v", $2 * 1024 + 5000000, $3 * 1024, $4 * 1024; next } 1' cube.obj >far.obj
echo "v 0 0 1e12" >>far.obj
chmod 604 view.png
draw far.obj
cmp view.png near.png || fail "the unit, the place or a stray vertex changes the picture"
[ -n "$(find view.png -perm 604)" ] || fail "the mode is lost"
gzip -c cube.obj >cube.obj.gz
draw cube.obj.gz
cmp view.png near.png || fail "a gzipped file is drawn with another axis up"

# An oblique sheet is never seen edge on, and is drawn from behind too.
printf 'v 0 0 0\nv 1 0 1\nv 1 1 2\nv 0 1 1\nf 1 2 3 4\n' >sheet.obj
draw sheet.obj
holds "$(member emptiest_view) < 0.85"

# Random points on the cube cover as much paper as the cube does, and have few lines on its sides.
draw cube.obj
paper=$(member paper)
awk 'BEGIN { for (i = 0; i < 9000; i++) {
    u = 2 * rand() - 1; v = 2 * rand() - 1; w = i % 2 * 2 - 1
    if (i % 3 == 0) print w, u, v; else if (i % 3 == 1) print u, w, v; else print u, v, w
} }' >cube.xyz
draw cube.xyz
holds "$(member paper) > $paper - 0.05 && $(member paper) < $paper + 0.1 && $(member ink) < 0.1"
paper=$(member paper)
printf '1e6 0 0\nnan nan nan\n0 -300 5\n' >>cube.xyz
draw cube.xyz
holds "$(member paper) > $paper - 0.02 && $(member paper) < $paper + 0.02"

# A bare mesh has no colours of labels, but is shaded.
exits 0 denoise cube.obj --picture-width 480 -o view.png
"$TVSEG_CENSUS" view.png >out
holds "$(member paper) > 0.2 && $(member paper) < 0.6 && $(member patches) >= 3"

# A plane that dips 60 degrees towards 120 has its pole at the bearing 300, sqrt(2) sin(30) radii
# from the centre, whichever side its normal is on. That is where the grey of 32 to 64% lies.
printf 'v 0 0 0\nv 1 0 -1.5\nv 0 1 0.8660254\n' >slope.obj
cp slope.obj overhang.obj
echo "f 1 2 3" >>slope.obj
echo "f 3 2 1" >>overhang.obj
for plane in slope.obj overhang.obj; do
    exits 0 segment "$plane" --labels axes --picture-width 1500 --stereonet net.png
    "$TVSEG_CENSUS" net.png 7b818d >out
    holds "($(member x) - 239.7)^2 + ($(member y) - 349.7)^2 < 4"
    # The ring between 32 and 64% is log(2) / 100 of the net, less its lines.
    holds "$(member pixels) > 0.7 * 3933 && $(member pixels) < 3933"
done

ln -s view.png link.png
cp view.png old.png
(ulimit -f 2 && refuses 1 "link.png: cannot write" segment cube.obj --labels axes -o link.png)
cmp view.png old.png || fail "a full disk costs the old picture"
exits 0 segment cube.obj --labels axes --picture-width 96 -o link.png
[ -L link.png ] || fail "the link is replaced"
[ -z "$(find . -name '.tvseg*')" ] || fail "a temporary file is left"
