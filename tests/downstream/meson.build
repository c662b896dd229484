# A project of its own, which CI builds around examples/arrays.c.
project('arrays', 'c')

executable('arrays', 'arrays.c', dependencies: dependency('tvseg', version: '>= 1.0'))
