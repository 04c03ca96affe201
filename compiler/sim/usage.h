/* What becomes of the tables and settings that a host writes: whether a
 * refresh plays them, or something undoes them first. */
#ifndef LUTC_SIM_USAGE_H
#define LUTC_SIM_USAGE_H

#include "sim/chip.h"

struct usage *usage_new(struct context *ctx);

/* The command in hand, before it is stored. */
void usage_command(struct chip *chip);

/* A register is about to be wiped by `cause`, at the step in hand. */
void usage_erased(struct chip *chip, uint8_t code, const char *cause);

/* The host had selected its tables, and now selects OTP. */
void usage_deselected(struct chip *chip);

void usage_refresh(struct chip *chip);
void usage_finish(struct chip *chip);

#endif
