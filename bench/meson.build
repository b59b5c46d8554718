# qz-solve, and the benchmarks. A benchmark is built only where its peer is installed.

build_and_run = find_program(configure_file(input: 'launch/build-and-run', output: '@PLAINNAME@',
  command: ['cp', '@INPUT@', '@OUTPUT@']))

# A program that the manual names is built as NAME-program, and NAME is a script that builds and
# runs it. These are the arguments of custom_target() for that script.
stand_in = {'input': files('launch/stand-in'), 'command': ['cp', '@INPUT@', '@OUTPUT@'],
  'build_by_default': true}

# ---- What the programs share

# Matrices, residuals, pencils and scores, which the tests use too. Nothing here calls the library.
numerics = static_library('numerics', 'common/number.c', 'common/scratch.c', 'common/dense.c',
  'common/product.c', 'common/rectangle.c', 'common/residual.c', 'pencils/chain.c',
  'pencils/collection.c', 'pencils/folder.c', 'pencils/kronecker.c', 'pencils/regulators.c',
  'pencils/family.c', 'pencils/matrix_polynomials.c',
  'pencils/graded.c', 'pencils/paper_pencils.c', 'pencils/polynomials.c', 'pencils/scramble.c',
  'pencils/tridiagonal.c', 'scores/digits.c', 'scores/distance.c', reader_sources,
  build_by_default: false)
numerics_dep = declare_dependency(link_with: numerics, dependencies: maths_dep)

# Kernels that this processor cannot run are left out. The tests in tests/embed compile them.
cc = meson.get_compiler('c')
native = cc.get_supported_arguments('-march=native')
has_avx512 = (host_machine.cpu_family() == 'x86_64' and
  cc.get_define('__AVX512VL__', args: native) != '')
runnable = has_avx512 ? [] : ['-DQZ_IMPL_NO_AVX512']

# The library as users get it from plain -O2, compiled once for all programs.
qz_source = files('library.c')
qz_library = static_library('qz', qz_source, include_directories: qz_include, c_args: runnable,
  build_by_default: false)
qz_library_dep = declare_dependency(link_with: qz_library, compile_args: '-DQZ_EXTERN',
  include_directories: qz_include, dependencies: maths_dep)

common = static_library('common', 'common/arguments.c', 'common/pencil_file.c', 'common/dispatch.c',
  dependencies: qz_library_dep, build_by_default: false)
common_dep = declare_dependency(link_with: common, dependencies: [numerics_dep, qz_library_dep])

# ---- qz-solve

qz_solve = executable('qz-solve-program', solve_sources, dependencies: common_dep,
  build_by_default: false)
programs += qz_solve
custom_target('qz-solve', output: 'qz-solve', kwargs: stand_in)

# ---- Speed

# OpenBLAS comes first, so that its routines are the ones that LAPACKE and GSL call.
openblas = dependency('openblas', required: false)
lapacke = dependency('lapacke', required: false)
openmp = dependency('openmp', required: false)
have_lapack = openblas.found() and lapacke.found()
if have_lapack
  speed_sources = files('speed/main.c', 'speed/race.c', 'speed/check.c', 'speed/table.c',
    'speed/ours.c', 'speed/lapack.c', 'speed/pool.c', 'speed/balancing.c')
  peers = [openblas, lapacke]

  gsl = dependency('gsl', required: false)
  if gsl.found()
    peers += declare_dependency(sources: 'speed/gsl.c', compile_args: '-DWITH_GSL',
      dependencies: gsl)
  endif
  qz_speed = executable('qz-speed-program', speed_sources, dependencies: [common_dep, peers],
    build_by_default: false)
  qz_reorder_speed = executable('qz-reorder-speed-program', 'reorder/main.c',
    dependencies: [qz_library_dep, openblas, lapacke], build_by_default: false)
  batch_sources = files('batch/main.c', 'batch/race.c', 'speed/check.c', 'speed/lapack.c',
    'speed/ours.c', 'speed/pool.c')
  qz_batch_speed = executable('qz-batch-speed-program', batch_sources,
    dependencies: [common_dep, openblas, lapacke], build_by_default: false)
  programs += [qz_speed, qz_reorder_speed, qz_batch_speed]
  custom_target('qz-batch-speed', output: 'qz-batch-speed', kwargs: stand_in)
  custom_target('qz-speed', output: 'qz-speed', kwargs: stand_in)
  custom_target('qz-reorder-speed', output: 'qz-reorder-speed', kwargs: stand_in)

  # kernels/run builds this for every type and instruction set.
  programs += executable('qz-kernels', 'kernels/kernels.c', dependencies: [qz_dep, openblas],
    build_by_default: false)

  # These four are slow to compile, so `ninja programs` leaves them out.
  executable('qz-speed-portable', speed_sources, qz_source, c_args: '-DQZ_PORTABLE',
    objects: common.extract_all_objects(recursive: false), include_directories: qz_include,
    dependencies: [numerics_dep, qz_dep, peers], build_by_default: false)
  eigen = dependency('eigen3', required: false, include_type: 'system')
  if eigen.found() and add_languages('cpp', required: false, native: false)
    executable('qz-speed-eigen', speed_sources, 'speed/eigen.c', 'speed/eigen_calls.cpp',
      c_args: '-DWITH_EIGEN', cpp_args: '-DNDEBUG', dependencies: [common_dep, peers, eigen],
      build_by_default: false)
  endif
  if openmp.found()
    executable('qz-batch-speed-threads', batch_sources, qz_source, c_args: '-DQZ_EXTERN',
      objects: common.extract_all_objects(recursive: false), include_directories: qz_include,
      dependencies: [numerics_dep, qz_dep, openblas, lapacke, openmp], build_by_default: false)
    executable('qz-speed-threads', speed_sources, qz_source,
      objects: common.extract_all_objects(recursive: false), include_directories: qz_include,
      dependencies: [numerics_dep, qz_dep, peers, openmp], build_by_default: false)
  endif
endif

# ---- Accuracy

programs += executable('qz-roots-accuracy-program', 'roots/main.c',
  dependencies: [qz_library_dep, numerics_dep], build_by_default: false)
custom_target('qz-roots-accuracy', output: 'qz-roots-accuracy', kwargs: stand_in)

# The script bench/qz-paper builds this program for real runs. Here it is only tested, so it is
# built in the way that compiles fastest.
paper_lapack = lapacke.found() ? declare_dependency(dependencies: lapacke,
  compile_args: '-DWITH_LAPACK') : []
qz_paper = executable('qz-paper', 'paper/main.c', 'paper/experiments.c', 'paper/accuracy.c',
  'paper/infinite.c', 'paper/sensitive.c', 'paper/cost.c', 'paper/solvers.c', 'paper/statistics.c',
  'paper/output.c', 'solve/progress.c', c_args: '-DQZ_SMALL', override_options: 'optimization=0',
  dependencies: [common_dep, paper_lapack], build_by_default: false)
programs += qz_paper

# The tables of docs/scaling.md, with LAPACK's columns where it is installed.
digits_peer = have_lapack ? declare_dependency(sources: 'digits/lapack.c',
  compile_args: '-DWITH_LAPACK', dependencies: [openblas, lapacke]) : []
programs += executable('qz-digits-program', 'digits/main.c', 'digits/ours.c',
  dependencies: [qz_library_dep, numerics_dep, digits_peer], build_by_default: false)
custom_target('qz-digits', output: 'qz-digits', kwargs: stand_in)

subdir('finite')
subdir('polyeig')
subdir('riccati')
