# The table of docs/finite.md.
programs += executable('qz-finite-accuracy', 'main.c',
  dependencies: [qz_library_dep, numerics_dep], build_by_default: false)
