sources += files(
  'codes.c',
  'codes_file.c',
  'controller.c',
  'controller_commands.c',
  'panel.c',
  'panel_data.c',
  'panel_modes.c',
  'panel_steps.c',
  'rates.c',
  'settings.c',
  'target.c',
  'voltages.c',
)
