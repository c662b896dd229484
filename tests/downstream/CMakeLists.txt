# A project of its own, which CI builds around examples/arrays.c.
cmake_minimum_required(VERSION 3.13)
project(arrays C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(tvseg REQUIRED IMPORTED_TARGET tvseg>=1.0)

add_executable(arrays arrays.c)
target_link_libraries(arrays PRIVATE PkgConfig::tvseg)
