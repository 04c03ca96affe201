/* Writing `phases` or `rows` out as the steps of a drive. */
#ifndef LUTC_SOURCE_TIMELINE_H
#define LUTC_SOURCE_TIMELINE_H

#include "source/reader.h"

/* Both fill the rows that `drive` has in use, and its paces. */
void timeline_from_phases(struct reader *reader, const struct node *phases,
                          struct rate rate, struct drive *drive);
void timeline_from_rows(struct reader *reader, const struct node *rows,
                        struct rate rate, struct drive *drive);

#endif
