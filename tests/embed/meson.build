# The library in other people's projects: their compilers, their builds and their processors.

foreach script : ['compilers', 'errors', 'float-flags', 'names', 'packaging', 'cmake-projects']
  test(script, find_program(script), timeout: 600, priority: 1)
endforeach

suite_archives = []
foreach archive : (typed['subjects'] + typed['problems'] + typed['chain'] + typed['problem'] +
    [main, support, numerics])
  suite_archives += archive.full_path()
endforeach
rebuilt = files('rebuilt')
foreach way, compiler : {'single-file': 'clang', 'ofast': 'cc', 'regrouping': 'clang',
    'fusing': 'cc', 'tcc': 'tcc'}
  test(way, build_and_run, args: [rebuilt, compiler, way, suite_archives], timeout: 900, priority: 1)
endforeach

newest = find_program('newest')
foreach compiler : ['gcc', 'clang']
  foreach script : ['compilers', 'float-flags']
    test('newest-@0@-@1@'.format(compiler, script), newest, args: [compiler, files(script)],
      timeout: 600)
  endforeach
  foreach way : ['plain', 'fast-math']
    test('newest-@0@-@1@'.format(compiler, way), build_and_run,
      args: [files('newest'), compiler, rebuilt, way, suite_archives], timeout: 900, priority: 1)
  endforeach
endforeach

foreach processor : ['aarch64', 'i686', 's390x', 'cortex-m4']
  test(processor, find_program('emulated'), args: processor, timeout: 900, priority: 2)
endforeach

test('windows', find_program('windows'), timeout: 900, priority: 2)

test('footprint', find_program('../../bench/footprint/run'), args: '--check', timeout: 900,
  priority: 1)
