project('tides', 'fortran', version: '1.2.0')

if meson.get_compiler('fortran').get_id() == 'gcc'
  add_project_arguments('-fdefault-real-8', '-march=native', language: 'fortran')
endif

tides = shared_library('tides', 'src/tides.F90', fortran_args: '-DMEAN_LEVEL=2', version: '1.2.0', install: true)
tide = executable('tide', 'src/main.f90', link_with: tides, install: true)
noon = executable('noon', 'tests/noon.f90', link_with: tides, build_by_default: false)

test('noon', noon, workdir: meson.current_source_dir() / 'tests', suite: 'heights')
test('midnight', tide, args: '0')

install_data('tests/noon.txt')
