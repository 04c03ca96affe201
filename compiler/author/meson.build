sources += files(
  'balance.c',
  'balance_room.c',
  'body_edit.c',
  'outline.c',
  'rebalance.c',
  'rebalance_text.c',
  'starter.c',
  'starter_text.c',
  'sweep.c',
  'sweep_axis.c',
  'trial.c',
)
