# The tables of docs/polyeig.md.
programs += executable('qz-polyeig-accuracy-program', 'main.c',
  dependencies: [qz_library_dep, numerics_dep], build_by_default: false)
custom_target('qz-polyeig-accuracy', output: 'qz-polyeig-accuracy', kwargs: stand_in)
