# The tests. A subject is a file of tests, written once for all four types. Each is compiled once for
# each type. Each configuration of the library is compiled once, and linked with those same objects.

outside_pencils = meson.project_source_root() / '..' / 'shared' / 'pencils'

# The harness, the checks and the families of pencils. Nothing here calls the library.
support = static_library('support', 'support/harness.c', 'support/checks.c',
  'support/eigenvectors.c', 'support/families.c', 'outside/outside.c', build_by_default: false)
support_dep = declare_dependency(link_with: support, dependencies: numerics_dep)
main = static_library('main', 'support/main.c', build_by_default: false)
main_dep = declare_dependency(link_whole: main, dependencies: support_dep)

# ---- Subjects, in the order of the library's stages

# These need only the C library, and run in every configuration.
subjects = files(
  'criteria/criteria.c',
  'prepare/balance.c',
  'prepare/magnitudes.c',
  'reduce/descriptor.c',
  'iterate/infinite.c',
  'iterate/interruptions.c',
  'iterate/large.c',
  'iterate/structured.c',
  'reorder/reorder.c',
  'reorder/reorder_swaps.c',
  'vectors/error_bounds.c',
  'vectors/multiple.c',
  'vectors/refine.c',
  'vectors/substitution.c',
  'drivers/bits.c',
  'drivers/eig.c',
  'drivers/refusals.c',
  'drivers/report.c',
  'drivers/schur.c',
  'drivers/soak.c',
  'drivers/workspace.c',
  'problems/roots.c',
)

# qz_eig_batch and these three problems take nearly half of the library's compile time. So only some
# configurations build and test them.
problem_subjects = files(
  'drivers/batch.c',
  'drivers/batch_calls.c',
  'problems/finite.c',
  'problems/polyeig.c',
  'problems/riccati.c',
  'problems/riccati_calls.c',
)
no_problems = ['-DQZ_IMPL_NO_PROBLEMS', '-DQZ_IMPL_NO_BATCH']

# These read the outside pencils, and may use LAPACK.
outside_subjects = files(
  'outside/hard_pencils.c',
  'outside/known_digits.c',
  'outside/lapack_forms.c',
  'outside/real_pencils.c',
  'outside/system_zeros.c',
  'outside/polynomial_problems.c',
  'outside/regulators.c',
)

two_sided = ['-DQZ_DEFLATION=QZ_TWO_SIDED']
groups = {
  'problem': {'sources': 'support/problem.c'},
  'subjects': {'sources': subjects},
  'problems': {'sources': problem_subjects},
  'chain': {'sources': 'criteria/chain.c'},
  'two-sided': {'sources': 'criteria/chain.c', 'c_args': two_sided},
  'graded': {'sources': ['prepare/graded.c', 'iterate/shortcuts.c', 'vectors/twins.c']},
  'outside': {'sources': outside_subjects, 'dependencies': lapacke,
    'c_args': lapacke.found() ? ['-DHAVE_LAPACKE'] : []},
}
if openmp.found()
  groups += {'threads': {'sources': 'kernels/threads.c', 'dependencies': openmp}}
endif

# For each group, its four archives.
typed = {}
foreach name, group : groups
  archives = []
  foreach type : ['0', '1', '2', '3']
    archives += static_library(name + type, group['sources'],
      c_args: ['-DQZ_EXTERN', '-DTEST_TYPE=' + type] + group.get('c_args', []),
      dependencies: group.get('dependencies', []), include_directories: qz_include,
      override_options: 'optimization=0', build_by_default: false)
  endforeach
  typed += {name: archives}
endforeach

# ---- Test programs
#
# Each entry is a program. `build` holds arguments for executable(), and `runs` gives each of its
# tests a name and a command line. `priority` starts the slow ones first.

test_programs = {
  'measures': {'build': {'sources': 'measures/measures.c'}, 'runs': {'measures': []}},
  'suite-program': {'priority': 2,
    'build': {'link_whole': typed['subjects'] + typed['problems'] + typed['graded'] +
      typed['problem'],
      'link_with': qz_library},
    'runs': {'default': [],
      'minimal-workspace': ['--work=minimal', '--max-order=131', '--seed=100000']}},
  'outside': {'priority': 2,
    'build': {'link_whole': typed['outside'] + typed['problem'], 'link_with': qz_library},
    'runs': {'outside-pencils': ['--pencils=' + outside_pencils]}},
}

# ---- The suite in other configurations of the library

# criteria.c tests functions that are inlined in its own object, so the library makes no difference.
every_run = ['--without=criteria.c']
up_to_131 = every_run + ['--max-order=131']
not_large = every_run + ['--without=large.c']

# To save time most configurations make two types, which between them are real and complex, single
# and double. These are the numbers of TEST_TYPE.
type_names = ['FLOAT', 'DOUBLE', 'COMPLEX_FLOAT', 'COMPLEX_DOUBLE']
outer = [0, 3]
inner = [1, 2]

configurations = {
  'portable': {'types': inner, 'c_args': no_problems + ['-DQZ_PORTABLE', '-std=c11'],
    'runs': {'portable': up_to_131}},
  'small': {'types': outer, 'c_args': ['-DQZ_SMALL', '-Os'],
    'runs': {'small': not_large + ['--max-order=40']}},
  'low-thresholds': {'c_args': no_problems + runnable + ['-DQZ_IMPL_LOW_THRESHOLDS', '-O1'],
    'runs': {'low-thresholds': not_large + ['--max-order=80']}},
}
if has_avx512
  configurations += {'avx2': {'c_args': no_problems + ['-DQZ_IMPL_NO_AVX512'],
    'runs': {'avx2': up_to_131}}}
endif

# Compensated sums must survive reassociation, and fused multiply-add where the machine has it.
if cc.has_argument('-ffast-math')
  configurations += {'fused': {'types': inner,
    'runs': {'fused-refine': every_run + ['refine.c', 'problems/']},
    'c_args': ['-DQZ_SMALL', '-Os', '-ffast-math'] + native}}
endif

# The thresholds are low, so that small orders take every path.
sanitize = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all']
if cc.has_multi_link_arguments(sanitize)
  sanitized = sanitize + ['-Og', '-g1', '-DQZ_IMPL_LOW_THRESHOLDS']
  configurations += {
    'sanitized': {'types': outer, 'c_args': sanitized + runnable, 'link_args': sanitize,
      'runs': {'sanitized-minimal': not_large + ['--work=minimal', '--max-order=12'],
        'sanitized-full': not_large + ['--work=full', '--max-order=20']}},
    'sanitized-portable': {'types': inner, 'link_args': sanitize,
      'c_args': no_problems + sanitized + ['-DQZ_PORTABLE', '-O0'],
      'runs': {'sanitized-portable': ['--work=full', '--max-order=11', 'eig.c', 'schur.c']}},
  }
endif

# These two are tested by subjects of their own.
configurations += {'two-sided': {'types': outer, 'groups': ['two-sided'],
  'c_args': two_sided + no_problems + runnable + ['-O1'],
  'runs': {'two-sided': ['--max-order=310']}}}
if openmp.found()
  configurations += {'openmp': {'types': inner, 'groups': ['threads'], 'dependencies': openmp,
    'c_args': [no_problems[0], '-O1'] + runnable, 'runs': {'openmp': []}}}
endif

# For each configuration, its libraries, and the chain's tests in its types.
libraries = {'default': qz_library}
chain_tests = {'default': typed['chain'] + typed['problem']}
foreach name, configuration : configurations
  flags = configuration['c_args']
  needs = configuration.get('dependencies', [])
  # QZ_SMALL lacks the steps that graded.c, shortcuts.c and twins.c test.
  usual = (['subjects'] + (flags.contains('-DQZ_SMALL') ? [] : ['graded']) +
    (flags.contains(no_problems[0]) ? [] : ['problems']))
  built = []
  archives = []
  chain = []
  foreach type : configuration.get('types', outer + inner)
    built += static_library('qz-@0@@1@'.format(name, type), qz_source, dependencies: needs,
      c_args: flags + ['-DQZ_ONLY=QZ_' + type_names[type]], include_directories: qz_include,
      build_by_default: false)
    foreach group : configuration.get('groups', usual) + ['problem']
      archives += typed[group][type]
    endforeach
    chain += [typed['chain'][type], typed['problem'][type]]
  endforeach
  libraries += {name: built}
  chain_tests += {name: chain}
  test_programs += {'suite-' + name: {'priority': 1, 'runs': configuration['runs'],
    'env': ['OMP_WAIT_POLICY=passive'], 'dependencies': needs,
    'build': {'link_whole': archives, 'link_with': built,
      'link_args': configuration.get('link_args', [])}}}
endforeach
qz_low_thresholds_library = libraries['low-thresholds']

# ---- Calls in parallel

if cc.has_link_argument('-fsanitize=thread')
  test_programs += {'parallel': {'runs': {'parallel-calls': []},
    'build': {'sources': ['drivers/parallel.c', 'support/problem.c'],
      'c_args': ['-fsanitize=thread', '-Og', '-g1'], 'link_args': '-fsanitize=thread'},
    'dependencies': dependency('threads')}}
endif

# ---- The template: criteria chosen by macro, and instances

foreach choice : [[], ['TWO_SIDED', 'EXTRA_STRICT'], ['ELEMENTWISE', 'ELEMENTWISE'],
    ['NORMWISE', 'NORMWISE']]
  name = 'choice-' + choice.get(0, 'default').to_lower()
  flags = ['-DTEST_TYPE=0', '-O0']
  if choice.length() > 0
    flags += ['-DQZ_DEFLATION=QZ_' + choice[0], '-DCHOSEN_DEFLATION=QZ_' + choice[0],
      '-DQZ_INFINITE=QZ_' + choice[1], '-DCHOSEN_INFINITE=QZ_' + choice[1]]
  endif
  test_programs += {name: {'runs': {name: []},
    'build': {'sources': ['template/choice.c', 'support/problem.c'], 'c_args': flags}}}
endforeach

foreach name, dependency : {'instances': [], 'instances-extern': qz_library_dep}
  test_programs += {name: {'runs': {name: []}, 'dependencies': dependency,
    'build': {'sources': ['template/instances.c', 'support/problem.c'], 'c_args': '-DTEST_TYPE=0',
      'override_options': 'optimization=0'}}}
endforeach

# ---- The criteria at work

test_programs += {
  'chain': {'runs': {'chain': []},
    'build': {'link_whole': typed['chain'] + typed['problem'], 'link_with': qz_library}},
  'chain-low-thresholds': {'runs': {'chain-low-thresholds': ['--max-order=30']},
    'build': {'link_whole': typed['chain'] + typed['problem'],
      'link_with': qz_low_thresholds_library}},
  'paper': {'runs': {'paper': []}, 'dependencies': qz_library_dep,
    'build': {'sources': 'criteria/paper.c', 'c_args': '-DQZ_SMALL', 'link_with': typed['problem'],
      'override_options': 'optimization=1'}},
}

# Linking with -ffast-math turns flush-to-zero on, as firmware usually has it.
if cc.has_link_argument('-ffast-math')
  unsorted = ['--without=small_entries'] # it transposes the chain, which QZ_SMALL does not reorder
  foreach name : ['default', 'portable', 'small']
    test_programs += {'chain-flushing-' + name: {
      'runs': {'chain-flushing-' + name: ['--max-order=100'] + (name == 'small' ? unsorted : [])},
      'build': {'link_whole': chain_tests[name], 'link_with': libraries[name],
        'link_args': '-ffast-math'}}}
  endforeach
endif

# A test's time limit includes the build of its program.
foreach name, entry : test_programs
  program = executable(name, kwargs: entry['build'], include_directories: qz_include,
    dependencies: [main_dep, entry.get('dependencies', [])], build_by_default: false)
  programs += program
  foreach run, arguments : entry['runs']
    test(run, build_and_run, args: [program.full_path(), arguments], env: entry.get('env', []),
      priority: entry.get('priority', 0), timeout: 900)
  endforeach
endforeach

custom_target('suite', output: 'suite', kwargs: stand_in)

# ---- The benchmarks run, and pass their own checks

benchmark_runs = {'paper-experiments': [qz_paper.full_path(), '--pencils=4', '--max-order=8',
  '--output=' + meson.current_build_dir()]}
if have_lapack
  benchmark_runs += {
    'speed-checks': [qz_speed.full_path(), '--orders=1,5,40', '--seconds=0',
      gsl.found() ? '--peers=lapack,gsl' : '--peers=lapack'],
    'speed-families-checks': [qz_speed.full_path(), '--orders=2,40', '--seconds=0',
      '--jobs=values,refined', '--families=A=B,ones,multiple,chain,double-chain,tridiagonal'],
    'speed-balancing-checks': [qz_speed.full_path(), '--orders=2,40', '--seconds=0', '--balancing',
      '--spread=10'],
    'batch-speed-checks': [qz_batch_speed.full_path(), '--orders=3,9', '--count=20', '--rounds=1'],
    'reorder-speed-checks': [qz_reorder_speed.full_path(), '100'],
  }
endif
foreach name, command : benchmark_runs
  test(name, build_and_run, args: command, timeout: 900)
endforeach

test('inlined', find_program('inlined/run'), timeout: 300)

subdir('embed')
subdir('lapack')
