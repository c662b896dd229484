examples = {}
foreach name : ['arrays', 'progress', 'sweep', 'polycube', 'joints', 'shapes']
  examples += {name: executable(name, name + '.c', dependencies: tvseg_dep)}
endforeach

if have_cpp
  openmesh = meson.get_compiler('cpp').find_library('OpenMeshCore',
    has_headers: 'OpenMesh/Core/System/config.h', required: get_option('openmesh'))
  if openmesh.found()
    examples += {
      'openmesh': executable('openmesh', 'openmesh.cpp', dependencies: [tvseg_dep, openmesh],
        override_options: ['optimization=0']), # its templates are slow to optimise
    }
  endif
else
  get_option('openmesh').require(false, error_message: 'there is no C++ compiler')
endif
