# The figures of docs/riccati.md.

programs += executable('qz-riccati-accuracy-program', 'accuracy.c',
  dependencies: [qz_library_dep, numerics_dep], build_by_default: false)
custom_target('qz-riccati-accuracy', output: 'qz-riccati-accuracy', kwargs: stand_in)
