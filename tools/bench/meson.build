# The peer is under the GPL, so it is linked into this program alone, which is never installed.
maxflow = dependency('maxflow', required: false, include_type: 'system')
if have_cpp and maxflow.found()
  executable('tvseg-bench',
    'expansion.cpp', 'main.c', 'peer.c', 'ratios.c', 'scale.c', 'speed.c', 'trial.c',
    dependencies: [shapes_dep, tvseg_internal_dep, maxflow],
  )
endif
