solve_sources = files('companion.c', 'inputs.c', 'load.c', 'main.c', 'messages.c', 'on_demand.c',
  'print.c', 'progress.c', 'request.c', 'residuals.c')
