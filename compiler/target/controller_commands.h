/* The `commands` of a controller file. */
#ifndef LUTC_TARGET_CONTROLLER_COMMANDS_H
#define LUTC_TARGET_CONTROLLER_COMMANDS_H

#include "target/controller.h"

/* Adds to the inherited commands. One of the same name or code is replaced. */
void commands_read(struct context *ctx, const struct node *node,
                   struct controller *controller);

/* Once the whole controller is read: gives the tables their sizes, and marks
 * what belongs to a waveform and what burns OTP. */
void commands_finish(struct context *ctx, struct controller *controller);

#endif
