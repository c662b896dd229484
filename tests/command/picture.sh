#!/bin/sh
# PNG pictures.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

if ! has_feature PNG; then
    refuses 2 "need libpng" segment cube.obj -o cube.png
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

# An oblique sheet is never seen edge on, and is drawn from behind too.
printf 'v 0 0 0\nv 1 0 1\nv 1 1 2\nv 0 1 1\nf 1 2 3 4\n' >sheet.obj
draw sheet.obj
holds "$(member emptiest_view) < 0.85"

ln -s view.png link.png
cp view.png old.png
(ulimit -f 2 && refuses 1 "link.png: cannot write" segment cube.obj --labels axes -o link.png)
cmp view.png old.png || fail "a full disk costs the old picture"
exits 0 segment cube.obj --labels axes --picture-width 96 -o link.png
[ -L link.png ] || fail "the link is replaced"
[ -z "$(find . -name '.tvseg*')" ] || fail "a temporary file is left"
