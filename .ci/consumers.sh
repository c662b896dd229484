# shellcheck shell=bash disable=SC2046 # pkg-config prints lists of words
# Other people's projects, built outside the checkout. Each is examples/arrays.c, and must run.

prefix=${scratch:?}/prefix
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig

enter_new_project() {
    cd "$(mktemp -d -p "$scratch")" || return
    cp "${root:?}"/tests/downstream/* "$root/examples/arrays.c" .
}

needs_shared_library() {
    readelf --dynamic "$1" | sed -n '/NEEDED.*libtvseg/p'
}

installs() {
    meson configure "${build:?}" --prefix="$prefix" --libdir=lib
    meson install -C "$build"
    diff -r "$root/include" "$prefix/include"
    test -s "$prefix/share/man/man1/tvseg.1"
    "$prefix/bin/tvseg" --version | grep -F " $(pkg-config --modversion tvseg)"
}

command_works_after_a_move() {
    cp -a "$prefix" "$scratch/moved"
    ldd "$scratch/moved/bin/tvseg" | grep "libtvseg.so.1 => $scratch/moved/"
    segments_box "$scratch/moved/bin/tvseg"
}

links_shared() {
    enter_new_project
    cc arrays.c $(pkg-config --cflags --libs tvseg) -o arrays
    needs_shared_library arrays | grep -F '[libtvseg.so.1]'
    LD_LIBRARY_PATH=$prefix/lib labels_cube ./arrays
}

# The whole archive, so that the flags must serve every part of it.
links_static() {
    enter_new_project
    cc arrays.c -Wl,--whole-archive "$(pkg-config --variable=libdir tvseg)/libtvseg.a" \
        -Wl,--no-whole-archive,--as-needed $(pkg-config --cflags --libs --static tvseg) -o arrays
    needs_shared_library arrays | none
    labels_cube ./arrays
}

builds_with_cmake() {
    enter_new_project
    cmake -G Ninja -B build
    cmake --build build
    labels_cube build/arrays
}

links_when_only_static() {
    meson configure "$build" --prefix="$scratch/static" -Ddefault_library=static
    meson install -C "$build"
    enter_new_project
    export PKG_CONFIG_PATH=$scratch/static/lib/pkgconfig
    cc arrays.c $(pkg-config --cflags --libs tvseg) -o arrays
    needs_shared_library arrays | none
    labels_cube ./arrays
}

# configures_as_subproject WRAP OPTION...: WRAP is the first section of the wrap file.
configures_as_subproject() {
    enter_new_project
    mkdir subprojects
    printf '%s\n\n[provide]\ndependency_names = tvseg\n' "$1" >subprojects/tvseg.wrap
    meson setup build --force-fallback-for=tvseg --optimization=0 -Ddebug=false "${@:2}"
}

builds_as_subproject() {
    configures_as_subproject "$@"
    ninja -C build arrays
    labels_cube build/arrays
}

check_installation() {
    require "it installs to a scratch prefix" installs
    check "the installed command works after the prefix has moved" command_works_after_a_move
    check "cc links the shared library" links_shared
    check "cc links the static library" links_static
    check "CMake links it" builds_with_cmake
}
