# lutc runs on the developer's computer, even when firmware is cross-compiled.
add_languages('c', native: true)
cc = meson.get_compiler('c', native: true)

libraries = [
  dependency('yaml-0.1', native: true),
  dependency('lua5.4', 'lua-5.4', 'lua54', 'lua', version: ['>=5.4', '<5.5'], native: true),
  dependency('jansson', native: true),
  dependency('libpng', native: true),
  cc.find_library('m', static: false, required: false),
]

commands = ''
foreach path : run_command(glob, 'cli/commands/*.c', check: true).stdout().split()
  commands += 'X(@0@)'.format(path.split('/')[-1].split('.')[0])
endforeach

compiler_flags = [
  '-D_GNU_SOURCE',
  '-DLUTC_VERSION="@0@"'.format(meson.project_version()),
] + cc.get_supported_arguments(
  '-Wshadow', '-Wconversion', '-Wstrict-prototypes', '-Wmissing-prototypes',
  '-Wformat-security', '-Wvla', '-Wundef',
)

if get_option('b_sanitize') != 'none'
  compiler_flags += ['-DLUTC_SANITIZED', '-fno-sanitize-recover=all']
endif

configure_file(output: 'command_list.h', configuration: {'LUTC_COMMANDS': commands})

shipped = custom_target(
  output: 'shipped_files.c',
  input: shipped_files,
  command: [python, files('../scripts/embed.py'), '@OUTPUT@', meson.project_source_root(), shipped_files],
)

compiler_include = [include_directories('.'), runtime_include]
compiler_library = static_library(
  'compiler',
  run_command(glob, '*/**/*.c', check: true).stdout().split(), shipped, runtime_sources,
  include_directories: compiler_include,
  c_args: compiler_flags + ['-ffunction-sections'],
  dependencies: libraries,
  native: true,
)
compiler_dependency = declare_dependency(
  link_with: compiler_library,
  include_directories: compiler_include,
  compile_args: compiler_flags,
  link_args: ['-Wl,--gc-sections'],
  dependencies: libraries,
)

lutc = executable(
  'lutc', 'main.c',
  dependencies: compiler_dependency,
  native: true,
  install: not meson.is_subproject(),
)
meson.override_find_program('lutc', lutc)
