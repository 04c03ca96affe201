cmocka = dependency('cmocka', native: native, static: false, required: false, disabler: true)

test_environment = {
  'CMOCKA_MESSAGE_OUTPUT': 'TAP',
  'LUTC': lutc.full_path(),
  'LUTC_ROOT': meson.project_source_root(),
  'PYTHONPATH': meson.current_source_dir() / 'support',
  'PYTHONDONTWRITEBYTECODE': '1',
}

support = static_library(
  'support',
  'support/fuzz_reader.c',
  'support/fuzz_runtime.c',
  'support/imports.c',
  'support/rig.c',
  'support/sources.c',
  'support/support.c',
  'support/tables.c',
  'support/traces.c',
  dependencies: [compiler_dependency, cmocka],
  include_directories: '.',
  build_by_default: false,
  native: native,
)

foreach path : [
  'author/test_balance.c',
  'author/test_patches.c',
  'author/test_starters.c',
  'base/test_text.c',
  'base/test_units.c',
  'base/test_yaml.c',
  'check/test_panel_rules.c',
  'check/test_peer_findings.c',
  'check/test_trace_rules.c',
  'fit/test_brute_force.c',
  'fit/test_compile.c',
  'fit/test_plans.c',
  'fit/test_random.c',
  'fit/test_reference.c',
  'fuzz/test_findings.c',
  'import/test_captures.c',
  'import/test_code.c',
  'import/test_finds.c',
  'import/test_round_trip.c',
  'import/test_yaml.c',
  'layout/test_layouts.c',
  'model/test_bus.c',
  'model/test_signal.c',
  'ports/test_bitbang.c',
  'program/test_pack.c',
  'runtime/test_bad_packs.c',
  'runtime/test_defaults.c',
  'runtime/test_operations.c',
  'runtime/test_recovery.c',
  'sim/test_chip.c',
  'sim/test_peers.c',
  'sim/test_picture.c',
  'sim/test_random_runs.c',
  'source/test_language.c',
  'source/test_lua.c',
  'target/test_controller.c',
  'target/test_panel.c',
  'target/test_settings.c',
  'view/test_pictures.c',
]
  name = path.replace('/test_', '-').replace('.c', '')
  program = executable(
    name, path,
    link_with: support,
    dependencies: [compiler_dependency, cmocka],
    include_directories: '.',
    build_by_default: false,
    native: native,
  )
  test(name, program, suite: 'unit', protocol: 'tap', env: test_environment, timeout: 300)
endforeach

foreach path : [
  'system/test_firmware_builds.py',
  'system/test_import_sigrok.py',
  'system/test_packaging.py',
  'system/test_ports.py',
  'system/test_report_in_browser.py',
  'system/test_runtime_targets.py',
  'system/test_rust_format.py',
  'system/test_vcd.py',
  'cli/test_authoring.py',
  'cli/test_build.py',
  'cli/test_check.py',
  'cli/test_check_reference.py',
  'cli/test_ci_examples.py',
  'cli/test_command_lists.py',
  'cli/test_diff.py',
  'cli/test_docs.py',
  'cli/test_dump.py',
  'cli/test_formats.py',
  'cli/test_frozen.py',
  'cli/test_import.py',
  'cli/test_list.py',
  'cli/test_manual.py',
  'cli/test_output.py',
  'cli/test_plot.py',
  'cli/test_report.py',
  'cli/test_rules.py',
  'cli/test_run.py',
  'cli/test_schemas.py',
  'cli/test_structure.py',
  'cli/test_usage.py',
]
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
foreach path : ['bench/bus.c', 'bench/fit.c']
  benchmarks += executable(
    path.replace('/', '-').replace('.c', ''), path,
    link_with: support,
    dependencies: [compiler_dependency, cmocka],
    include_directories: '.',
    build_by_default: false,
    native: native,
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
  native: native,
)
