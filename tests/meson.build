cmocka = dependency('cmocka', native: true, static: false, required: false, disabler: true)

test_environment = {
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'LUTC': lutc.full_path(),
  'LUTC_ROOT': meson.project_source_root(),
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'PYTHONDONTWRITEBYTECODE': '1',
}

support = static_library(
  'support',
  run_command(glob, 'support/*.c', check: true).stdout().split(),
  dependencies: [compiler_dependency, cmocka],
    include_directories: '.',
  build_by_default: false,
  native: true,
)

foreach path : run_command(glob, '*/test_*.c', check: true).stdout().split()
  name = path.replace('/test_', '-').replace('.c', '')
  program = executable(
    name, path,
    link_with: support,
    dependencies: [compiler_dependency, cmocka],
    include_directories: '.',
    build_by_default: false,
    native: true,
  )
  test(name, program, suite: 'unit', protocol: 'tap', env: test_environment, timeout: 300)
endforeach

foreach path : run_command(glob, '*/test_*.py', check: true).stdout().split()
  test(
    path.replace('/test_', '-').replace('.py', ''), python,
    args: files('support/run_tap.py', path),
    suite: path.split('/')[0],
    protocol: 'tap',
    env: test_environment,
    depends: [lutc, manuals],
    timeout: 300,
  )
endforeach

benchmarks = [lutc]
foreach path : run_command(glob, 'bench/*.c', check: true).stdout().split()
  benchmarks += executable(
    path.replace('/', '-').replace('.c', ''), path,
    link_with: support,
    dependencies: [compiler_dependency, cmocka],
    include_directories: '.',
    build_by_default: false,
    native: true,
  )
endforeach
alias_target('benchmarks', benchmarks)

# Only scripts/fuzz builds this, with clang.
executable(
  'fuzzer', 'fuzz/fuzzer.c',
  link_with: support,
  link_args: '-fsanitize=fuzzer',
  dependencies: compiler_dependency,
  include_directories: '.',
  build_by_default: false,
  native: true,
)
