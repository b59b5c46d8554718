# The figures of docs/riccati.md.

programs += executable('qz-riccati-accuracy-program', 'accuracy.c',
  dependencies: [qz_library_dep, numerics_dep], build_by_default: false)
custom_target('qz-riccati-accuracy', output: 'qz-riccati-accuracy', kwargs: stand_in)

# The doubling iteration is plain loops, which the compiler vectorizes only from -O3 on.
programs += executable('qz-riccati-speed-program', 'speed.c', 'doubling.c',
  override_options: 'optimization=3', dependencies: [qz_library_dep, numerics_dep],
  build_by_default: false)
custom_target('qz-riccati-speed', output: 'qz-riccati-speed', kwargs: stand_in)
