#!/bin/sh
# Help, and bad usage.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/common.sh"

exits 0 --version
has out "tvseg 1."
exits 0 info --help
has out --weld-tolerance
lacks out --labels
for topic in "" shapes denoise; do
    exits 0 $topic --help
    [ -z "$(awk 'length > 80' out)" ] || fail "the help is wider than 80 columns"
    sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p' out >>flags
done
sed 's/\\-/-/g' "$TVSEG_MANUAL" >manual
has flags --smoothness
has flags --kinds
while read -r flag; do has manual "$flag"; done <flags

refuses 2 "a command is needed"
refuses 2 "unknown command 'cube.obj'" cube.obj
refuses 2 "a mesh file is needed" segment
refuses 2 "one mesh at a time" segment cube.obj cube.obj
refuses 2 "option of segment" info cube.obj --beta 1
refuses 2 "option of shapes, not of segment" segment cube.obj --kinds plane
refuses 2 "option of segment, not of denoise" denoise cube.obj --smoothness 1
refuses 2 "or torus, not 'cube'" shapes cube.obj --kinds plane,cube
refuses 2 "or torus, not ''" shapes cube.obj --kinds plane,

misused() {
    complaint=$1
    shift
    refuses 2 "$complaint" segment cube.obj "$@"
}

misused "did you mean --smoothness" --smooth 1
misused "did you mean --labels" --label=axes
misused "unknown option '-x'" -x
misused "needs a value" --beta
misused "needs a value" -o --json
misused "needs a value" --regions=
misused "takes no value" --json=yes
misused "given twice" --beta 1 --beta 2
for number in 0,5 1x nan inf 0x10 " 1" 1e999 . 1e; do
    misused "--beta needs a number" --beta "$number"
done
misused "at least 0" --beta -1
misused "at most 1" --model atv --method cp --theta 1.5
misused "above 0" --tolerance 0
misused "at most 1," --tolerance 2
misused "at most 1e+09" --smoothness 1e10
misused "at most 1e+09" --method admm-newton --rho 1e10
for number in -1 1.5 1025 99999999999999999999999; do
    misused "from 0 to 1024" --threads "$number"
done
misused "ltv or atv" --model tv
for spec in fibonacci fibonacci: fibonacci:0 fibonacci:1000000000 equator:x auto:-1; do
    misused "needs a whole number" --labels "$spec"
done
misused "takes no count" --labels axes:6
misused "no file 'axis'" --labels axis
misused "give one of them" --beta 1 --smoothness 1
misused "needs --model atv" --method cp
misused "needs --model ltv" --model atv --method admm-newton
misused "need --method cp" --tau 1
misused "--rho needs" --rho 1
misused "does not take --unoriented" --method admm-newton --unoriented
misused "no use with --no-weld" --no-weld --weld-tolerance 1
misused "needs --denoise" --denoise-strength 2
for point in 1,2 1,2,3,4 1,,3 1,2,nan "1 2 3"; do
    misused "needs three numbers" --viewpoint "$point"
done
misused "needs fixed --labels" --constraints pins.txt

cp cube.obj ./--json
exits 0 info -- --json
lacks out "{"
