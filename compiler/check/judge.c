#include "check/judge.h"

const char *judge_place(const struct judge *judge, const struct mode_band *band)
{
    if (judge->mode->bands.count == 1)
        return text_format(judge->ctx, "`%s`", judge->mode->name);
    return text_format(judge->ctx, "`%s` from %d to %d C", judge->mode->name,
                       band->from_c, band->to_c);
}

static const struct step *first_push(const struct drive *drive, enum row row)
{
    FOR_EACH (const struct step, step, drive->rows[row].steps)
        if (step->level != LEVEL_GROUND && step->level != LEVEL_FLOAT)
            return step;
    return NULL;
}

bool row_is_driven(const struct drive *drive, enum row row)
{
    return first_push(drive, row) != NULL;
}

struct origin row_origin(const struct drive *drive, enum row row)
{
    const struct step *step = first_push(drive, row);

    if (!step)
        step = first_push(drive, ROW_VCOM);
    return step && step->origin.file ? step->origin : drive->origin;
}

bool row_uses_rail(const struct drive *drive, enum row row, enum rail rail)
{
    static const enum level levels[RAIL_COUNT] = {
        [RAIL_HIGH] = LEVEL_HIGH, [RAIL_SECOND_HIGH] = LEVEL_HIGH,
        [RAIL_LOW] = LEVEL_LOW,   [RAIL_SECOND_LOW] = LEVEL_LOW,
        [RAIL_WEAK] = LEVEL_WEAK, [RAIL_SECOND_WEAK] = LEVEL_WEAK};

    if (levels[rail] == LEVEL_GROUND ||
        (rail >= RAIL_SECOND_HIGH && !row_is_driven(drive, ROW_RAILS)))
        return false;
    for (enum row other = 0; other < ROW_RAILS; other++)
        if ((row == ROW_COUNT || other == row || other == ROW_VCOM) &&
            track_frames_at(&drive->rows[other], levels[rail]) > 0)
            return true;
    return false;
}

const struct drive *judge_source(const struct judge *judge,
                                 const struct mode_band *band)
{
    const struct waveform *waveform = judge->mode->waveform;

    if (!waveform || waveform->bands.count != judge->mode->bands.count)
        return NULL;
    return waveform->bands.items[band - judge->mode->bands.items].drive;
}
