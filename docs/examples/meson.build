# The examples are tests too: each returns 0 only if it shows what it says.

# These make solvers of their own, and so compile the library themselves.
with_instances = ['compare_criteria', 'own_criterion']

foreach name : with_instances + ['flutter', 'lqr', 'roots', 'vibration', 'zeros']
  example = executable(name, name + '.c', dependencies: qz_library_dep, build_by_default: false,
    override_options: name in with_instances ? ['optimization=0'] : [])
  programs += example
  test('example-' + name, build_and_run, args: example.full_path(), timeout: 900)
endforeach
