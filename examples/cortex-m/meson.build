# Put a checkout of lutc at subprojects/lutc, then:
# meson setup build --cross-file cortex-m0.ini && meson compile -C build
project('firmware', 'c', default_options: ['buildtype=minsize', 'warning_level=2'])

header = subproject('lutc').get_variable('header')

executable(
  'firmware.elf', 'main.c', 'startup.c',
  header.process('quick.yaml', extra_args: ['-p', 'gdem0122t61', '--prefix', 'epd']),
  dependencies: dependency('lutrt-bitbang'),
  link_args: ['-nostartfiles', '--specs=nano.specs', '-T', meson.current_source_dir() / 'nrf51.ld'],
)
