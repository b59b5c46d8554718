# The library in other people's projects: their compilers, their builds and their processors.

foreach script : ['compilers', 'errors', 'names', 'packaging', 'cmake-projects']
  test(script, find_program(script), timeout: 600)
endforeach

suite_archives = []
foreach archive : typed['subjects'] + typed['problem'] + [main, support, numerics]
  suite_archives += archive.full_path()
endforeach
foreach way : ['single-file', 'fast-math', 'tcc']
  test(way, build_and_run, args: [files('rebuilt'), way, suite_archives], timeout: 900, priority: 1)
endforeach

foreach processor : ['aarch64', 'cortex-m4']
  test(processor, find_program('emulated'), args: processor, timeout: 900, priority: 2)
endforeach

test('footprint', find_program('../../bench/footprint/run'), args: '--check', timeout: 900,
  priority: 1)
