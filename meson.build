project(
  'lutc', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: [
    'c_std=c11',
    'warning_level=3',
    'buildtype=debugoptimized',
    # Loading shared libraries would take as long as a build's own work.
    'prefer_static=true',
  ],
)

# The system's own comes first, since its packages hold the tests' modules.
python = find_program('/usr/bin/python3', 'python3', native: true)

runtime_include = include_directories('runtime')
runtime_sources = files('runtime/lutrt.c')

# Built into lutc.
shipped_files = files(
  'lut-src/clean.lua',
  'lut-src/flash.lua',
  'lut-src/gdeh029a1-full.yaml',
  'lut-src/gdeh029a1-partial.yaml',
  'lut-src/gdew012-full.yaml',
  'lut-src/gdew029t5-full.yaml',
  'lut-src/gdew029t5-partial.yaml',
  'lut-src/gdew042t2-partial.yaml',
  'lut-src/gdew075t7-partial.yaml',
  'lut-src/gdey0579t93-gray4.yaml',
  'lut-src/gray4.yaml',
  'lut-src/lib/lut.lua',
  'lut-src/one-push.yaml',
  'lut-src/quick.yaml',
  'lut-src/refresh.lua',
  'panels/controllers/il91874.yaml',
  'panels/controllers/ssd1607.yaml',
  'panels/controllers/ssd1608.yaml',
  'panels/controllers/ssd1619a.yaml',
  'panels/controllers/ssd1673.yaml',
  'panels/controllers/ssd1675a.yaml',
  'panels/controllers/ssd1675b.yaml',
  'panels/controllers/ssd1677.yaml',
  'panels/controllers/ssd1680.yaml',
  'panels/controllers/ssd1680a.yaml',
  'panels/controllers/ssd1681.yaml',
  'panels/controllers/ssd1683.yaml',
  'panels/controllers/ssd1685.yaml',
  'panels/controllers/ssd2677.yaml',
  'panels/controllers/ssd2683.yaml',
  'panels/controllers/uc-segment.yaml',
  'panels/controllers/uc8151c.yaml',
  'panels/controllers/uc8151d.yaml',
  'panels/controllers/uc8176.yaml',
  'panels/controllers/uc8179.yaml',
  'panels/controllers/uc8253.yaml',
  'panels/controllers/uc8276.yaml',
  'panels/gdeh0154d67.yaml',
  'panels/gdeh029a1.yaml',
  'panels/gdem0122t61.yaml',
  'panels/gdem0397f81.yaml',
  'panels/gdeq0426t82.yaml',
  'panels/gdew012.yaml',
  'panels/gdew029t5.yaml',
  'panels/gdew029t5d.yaml',
  'panels/gdew042t2.yaml',
  'panels/gdew075t7.yaml',
  'panels/gdey029t94.yaml',
  'panels/gdey042t81.yaml',
  'panels/gdey0579t93.yaml',
)

# A firmware project takes the lutc on PATH if that is this version, and then
# needs none of the compiler's libraries.
lutc = disabler()
if meson.is_subproject() and 'lutc' not in get_option('force_fallback_for')
  lutc = find_program('lutc', version: '==' + meson.project_version(), native: true, required: false, disabler: true)
endif
if is_disabler(lutc)
  subdir('compiler')
endif
subdir('packaging')
if not meson.is_subproject()
  subdir('tests')
endif
