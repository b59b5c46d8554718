project('qz', 'c', version: '0.2.0', license: 'MIT', meson_version: '>=0.61',
  default_options: ['optimization=2', 'debug=false', 'warning_level=3'])


# The defaults add no flag, so that a program may still choose in its source.
criteria = []
if get_option('deflation') != 'strict'
  criteria += '-DQZ_DEFLATION=QZ_' + get_option('deflation').to_upper()
endif
if get_option('infinite') != 'normwise'
  criteria += '-DQZ_INFINITE=QZ_' + get_option('infinite').to_upper()
endif

maths_dep = meson.get_compiler('c').find_library('m', required: false)
qz_include = include_directories('.')
qz_dep = declare_dependency(include_directories: qz_include, compile_args: criteria,
  dependencies: maths_dep)
meson.override_dependency('qz', qz_dep)

if meson.is_subproject()
  subdir_done()
endif

install_headers('qz.h', 'qz_impl.h', subdir: 'qz')
install_subdir('qz_impl', install_dir: get_option('includedir') / 'qz', exclude_files: 'amalgamate',
  exclude_directories: 'cmake')
import('pkgconfig').generate(name: 'qz', subdirs: 'qz', extra_cflags: criteria,
  description: 'The generalized eigenvalue problem, by QZ with the strict deflation criterion',
  libraries: maths_dep.found() ? ['-lm'] : [], install_dir: get_option('datadir') / 'pkgconfig')
subdir('qz_impl/cmake')

# The single file is made inside the archive, so that it holds what is committed. Only a release
# needs the shell: Windows can install without one.
shell = find_program('sh', required: false, native: true)
if shell.found()
  meson.add_dist_script(shell, '-c',
    'cd "$MESON_PROJECT_DIST_ROOT" && mkdir -p single && sh qz_impl/amalgamate >single/qz.h')
endif

# Installing compiles nothing: every target below has build_by_default: false, and every test that
# needs one builds it through bench/launch/build-and-run. `ninja programs` builds them all.
if get_option('tests')
  programs = []
  subdir('bench/read')
  subdir('bench/solve')
  subdir('bench')
  subdir('tests')
  subdir('tests/solve')
  subdir('docs/examples')
  alias_target('programs', programs)

  # In a run of all tests this one goes first and alone, so that the build uses every core.
  test('build', build_and_run, args: ['true', meson.project_build_root() / 'programs'],
    is_parallel: false, priority: 100, timeout: 3600)
endif
