# The table of docs/finite.md.

programs += executable('qz-finite-accuracy-program', 'main.c',
  dependencies: [qz_library_dep, numerics_dep], build_by_default: false)
custom_target('qz-finite-accuracy', output: 'qz-finite-accuracy', kwargs: stand_in)
