/* Updates that bring a pixel back to where it began. DC balance is theirs. */
#ifndef LUTC_MODEL_LOOP_H
#define LUTC_MODEL_LOOP_H

#include "model/drive.h"

struct loop {
    enum row there, back; /* `back` is ROW_COUNT for one row */
};

/* False where the row starts no loop of its own. A border that is in use
 * follows itself. */
bool loop_of(const struct drive *drive, enum row row, struct loop *loop);

/* In microvolt-seconds, for once round. */
int64_t loop_impulse(const struct drive *drive, struct loop loop);

#endif
