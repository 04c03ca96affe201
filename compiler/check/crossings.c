/* The notes of `dc-balance`: loops that a balanced mode can still leave open,
 * by mixing with another mode or by driving the border. */
#include <stdlib.h>
#include <string.h>

#include "check/judge.h"
#include "model/signal.h"
#include "sim/replay.h"
#include "target/settings.h"

struct crossing {
    const struct mode *mode;
    const struct mode_band *band;
    int64_t to_black, to_white, tolerance;
};

void crossings_add(struct context *ctx, struct crossings *seen,
                   const struct target *target, const struct mode *mode)
{
    FOR_EACH (const struct mode_band, band, mode->bands) {
        if (!band->table)
            continue;
        const struct drive *drive = band->table->drive;
        bool by_target = drive->meaning != MEANING_TRANSITIONS;
        *LIST_ADD(ctx, seen) = (struct crossing){
            mode, band,
            drive_impulse(drive, by_target ? ROW_BLACK : ROW_WHITE_TO_BLACK),
            drive_impulse(drive, by_target ? ROW_WHITE : ROW_BLACK_TO_WHITE),
            balance_tolerance(target, drive)};
    }
}

/* To black with one mode, and back with another. */
struct mixed_loop {
    const struct crossing *there, *back;
    int64_t net;
};

static bool closes_its_own_loop(const struct crossing *crossing)
{
    return llabs(crossing->to_black + crossing->to_white) <=
           crossing->tolerance;
}

/* A mode that is off by itself has its own finding, and would only repeat it
 * here. */
static void consider(const struct crossing *there, const struct crossing *back,
                     struct mixed_loop *worst)
{
    int64_t net = there->to_black + back->to_white;

    if (there->band->from_c < back->band->to_c &&
        back->band->from_c < there->band->to_c &&
        llabs(net) > MAX(there->tolerance, back->tolerance) &&
        llabs(net) > llabs(worst->net) && closes_its_own_loop(there) &&
        closes_its_own_loop(back))
        *worst = (struct mixed_loop){there, back, net};
}

void judge_mixed_loops(const struct judge *judge, struct crossings *seen)
{
    struct context *ctx = judge->ctx;
    size_t others = seen->count;
    struct mixed_loop worst = {0};

    crossings_add(ctx, seen, judge->target, judge->mode);
    for (size_t own = others; own < seen->count; own++)
        for (size_t other = 0; other < others; other++) {
            consider(&seen->items[own], &seen->items[other], &worst);
            consider(&seen->items[other], &seen->items[own], &worst);
        }
    if (!worst.there)
        return;
    const struct crossing *own =
        worst.there->mode == judge->mode ? worst.there : worst.back;
    diag_report(ctx, SEVERITY_NOTE, rules[DC_BALANCE].name, judge->mode->origin,
                "going to black with `%s` and back with `%s` nets %s%s",
                worst.there->mode->name, worst.back->mode->name,
                units_impulse(ctx, worst.net),
                judge->mode->bands.count == 1
                    ? ""
                    : text_format(ctx, " from %d to %d C", own->band->from_c,
                                  own->band->to_c));
    diag_help(ctx, "this piles up only on pixels that always go one way in "
                   "each mode; equal net pushes in both modes would end it");
}

/* The row that the border follows, and the command that says so. */
struct tie {
    enum row row;
    struct origin origin;
};

static void see_command(const struct target *target, const struct reg *reg,
                        struct tie *tie)
{
    if (reg->size > 0 &&
        settings_border_row(target, reg->command, reg->bytes[0], &tie->row))
        tie->origin = reg->origin;
}

static bool plays_table(const struct refresh *refresh,
                        const struct table *table)
{
    for (size_t i = 0; i < table->layout->register_count; i++) {
        uint8_t command = table->layout->registers[i].command;
        const struct reg *own = registers_find(&table->registers, command);
        const struct reg *played = registers_find(&refresh->registers, command);

        if (own && (!played || played->size != own->size ||
                    memcmp(played->bytes, own->bytes, own->size) != 0))
            return false;
    }
    return !refresh->from_otp;
}

static struct tie find_tie(const struct judge *judge,
                           const struct mode_band *band,
                           const struct replay *replay)
{
    struct tie tie = {.row = ROW_COUNT};

    FOR_EACH (const struct bus_step, step, band->sequence)
        if (step->kind == BUS_COMMAND && step->part <= PART_REFRESH &&
            step->size > 0 &&
            settings_border_row(judge->target, step->command, step->data[0],
                                &tie.row))
            tie.origin = judge->mode->origin;
    if (replay)
        FOR_EACH (const struct refresh, refresh, replay->refreshes)
            if (tie.row == ROW_COUNT && plays_table(refresh, band->table))
                FOR_EACH (const struct reg, reg, refresh->registers)
                    see_command(judge->target, reg, &tie);
    return tie;
}

void judge_border(const struct judge *judge, const struct replay *replay)
{
    const struct mode_band *band = mode_room_band(judge->mode);
    const struct drive *drive = band->table->drive;
    struct tie tie = find_tie(judge, band, replay);

    if (tie.row == ROW_COUNT || drive->meaning != MEANING_TRANSITIONS)
        return;
    int64_t net = drive_impulse(drive, tie.row);
    if (llabs(net) <= balance_tolerance(judge->target, drive))
        return;
    diag_report(judge->ctx, SEVERITY_NOTE, rules[DC_BALANCE].name, tie.origin,
                "the border follows %s, and so nets %s on every update of %s",
                row_names[tie.row], units_impulse(judge->ctx, net),
                judge_place(judge, band));
    diag_help(judge->ctx, "have the sequence float the border, or hold it at "
                          "VCOM, in this mode");
}
