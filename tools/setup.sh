# shellcheck shell=sh disable=SC2034 # the scripts that source this use its variables
# Installing packages and building, for the scripts beside it. They set `root` first.

build=${TVSEG_BUILD:-${root:?}/build}
build_packages='gcc libc6-dev meson pkgconf libsuitesparse-dev libopenblas-openmp-dev'
build_packages="$build_packages liblapacke-dev zlib1g-dev liblzf-dev libpng-dev"
test_packages='check g++ python3-numpy python3-pytest'

say() {
    printf '%s\n' "$*" >&2
}

# quietly COMMAND...: shows the output only if it fails, and then without ninja's progress.
quietly() {
    output=$("$@" 2>&1) && return
    printf '%s\n' "$output" | sed '/^\[[0-9/]*\] /d' >&2
    return 1
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# install_packages LIST: installs the Debian packages that are missing. Where it cannot, it names
# them and leaves it to the build to find what is there.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "There is no apt here. You need what Debian calls: $1"
        return
    fi
    missing=
    for package in $1; do
        is_installed "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        say "There is no sudo here. As root, run: apt-get install$missing"
        return
    fi
    say "Installing$missing"
    quietly as_root apt-get update || say "Going on with the package lists as they are."
    # shellcheck disable=SC2086 # a list of words
    quietly as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install --yes --no-install-recommends $missing </dev/null
}

# configure OPTION...: sets up the build folder, or makes it look for packages again.
configure() {
    [ ! -f "$build/build.ninja" ] || set -- --reconfigure "$@"
    quietly meson setup "$@" "$build" "$root"
}

# compile TARGET...: with progress on a terminal.
compile() {
    say "Building in $build"
    if [ -t 2 ]; then ninja -C "$build" "$@" >&2; else quietly ninja -C "$build" "$@"; fi
}
