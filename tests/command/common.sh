# shellcheck shell=sh
# What every test of the command starts with: a scratch folder that holds cube.obj, and assertions.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    printf 'FAILED: %s\n' "$*" >&2
    tail -n 40 out err >&2
    exit 1
}

# exits STATUS ARGUMENT...: runs tvseg, with its two streams in the files out and err.
exits() {
    expected=$1
    shift
    status=0
    "$TVSEG" "$@" >out 2>err || status=$?
    [ "$status" -eq "$expected" ] || fail "tvseg $* exits with $status, not $expected"
}

# has FILE TEXT
has() {
    grep -q -a -F -e "$2" "$1" || fail "$1 lacks: $2"
}

lacks() {
    if grep -q -a -F -e "$2" "$1"; then fail "$1 has: $2"; fi
}

# refuses STATUS TEXT ARGUMENT...
refuses() {
    refusal=$1 text=$2
    shift 2
    exits "$refusal" "$@"
    has err "$text"
    [ ! -s out ] || fail "tvseg $* prints a result"
}

# holds EXPRESSION: of numbers, for awk.
holds() {
    awk "BEGIN { exit !($1) }" || fail "it is not so that $1"
}

# member KEY: its first value in the JSON that was printed last.
member() {
    sed -n "s/^ *\"$1\": \([^,]*\),\{0,1\}\$/\1/p" out | head -n 1
}

# column FILE NUMBER: a column of a CSV file, as one word.
column() {
    sed 1d "$1" | cut -d , -f "$2" | tr -d '\n'
}

has_feature() {
    "$TVSEG" --version | grep -q "^$1.*yes"
}

# Side 2, with its faces in the order of the labels "axes".
cat >cube.obj <<'END'
v -1 -1 -1
v 1 -1 -1
v -1 1 -1
v 1 1 -1
v -1 -1 1
v 1 -1 1
v -1 1 1
v 1 1 1
f 2 4 8 6
f 1 5 7 3
f 3 7 8 4
f 1 2 6 5
f 5 6 8 7
f 1 3 4 2
END
