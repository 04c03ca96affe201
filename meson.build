project(
  'lutc', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: [
    'c_std=c11',
    'warning_level=3',
    'buildtype=debugoptimized',
    # Loading five shared libraries would take as long as a build's own work.
    'prefer_static=true',
  ],
)

python = find_program('/usr/bin/python3', 'python3', native: true)
glob = [python, '-c', 'import glob,sys; print(*sorted(p for a in sys.argv[1:] for p in glob.glob(a, recursive=True)))']

runtime_include = include_directories('runtime')
runtime_sources = files(run_command(glob, 'runtime/*.c', check: true).stdout().split())
shipped_files = files(run_command(glob, 'panels/**/*.yaml', 'lut-src/**/*.yaml', 'lut-src/**/*.lua', check: true).stdout().split())

# A firmware project takes the lutc on PATH if that is this version, and then
# needs none of the compiler's libraries.
lutc = disabler()
if meson.is_subproject() and 'lutc' not in get_option('force_fallback_for')
  lutc = find_program('lutc', version: '==' + meson.project_version(), native: true, required: false, disabler: true)
endif
if is_disabler(lutc)
  subdir('compiler')
endif
if run_command(glob, 'packaging/meson.build', check: true).stdout().strip() != ''
  subdir('packaging')
endif
if not meson.is_subproject()
  subdir('tests')
endif
