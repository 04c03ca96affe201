project(
  'lutc', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=debugoptimized'],
)

python = find_program('/usr/bin/python3', 'python3', native: true)
glob = [python, '-c', 'import glob,sys; print(*sorted(p for a in sys.argv[1:] for p in glob.glob(a, recursive=True)))']

runtime_include = include_directories('runtime')
runtime_sources = files(run_command(glob, 'runtime/*.c', check: true).stdout().split())
shipped_files = files(run_command(glob, 'panels/**/*.yaml', 'lut-src/**/*.yaml', 'lut-src/**/*.lua', check: true).stdout().split())

subdir('compiler')
if run_command(glob, 'packaging/meson.build', check: true).stdout().strip() != ''
  subdir('packaging')
endif
if not meson.is_subproject()
  subdir('tests')
endif
