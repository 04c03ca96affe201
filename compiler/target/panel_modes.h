/* The half of a panel file that says what is sent. For panel.c only. */
#ifndef LUTC_TARGET_PANEL_MODES_H
#define LUTC_TARGET_PANEL_MODES_H

#include "target/panel.h"

/* Reads `values`, `sequences`, `updates` and `modes`. */
void panel_read_modes(struct context *ctx, const struct node *root,
                      struct panel *panel);

#endif
