#include "check/sequence.h"

#include "check/rules.h"
#include "sim/chip.h"

enum { MAX_TRACE_REFRESHES = 2000 };

/* The rule that each slip of the virtual controller breaks. */
static const struct {
    enum rule_id rule;
    const char *help;
} verdicts[SLIP_KINDS] = {
    [SLIP_OTP_WRITE] = {OTP_WRITE,
                        "remove it, and make sure that the sequence is meant "
                        "for this controller"},
    [SLIP_UNKNOWN_COMMAND] = {UNKNOWN_COMMAND,
                              "remove it, or make sure that the sequence is "
                              "meant for this controller"},
    [SLIP_DATA_LENGTH] = {DATA_LENGTH,
                          "send as many bytes as the datasheet gives"},
    [SLIP_PICTURE_LENGTH] = {DATA_LENGTH,
                             "make the picture, the resolution and the window "
                             "agree"},
    [SLIP_ASLEEP] = {ASLEEP,
                     "pulse the reset pin and initialize the controller first"},
    [SLIP_BUSY] = {BUSY_WAIT, "wait for BUSY after starting the refresh"},
    [SLIP_SHORT_TIMEOUT] = {BUSY_WAIT, "give the wait a longer timeout"},
    [SLIP_ENDLESS_WAIT] = {BUSY_WAIT, "remove the wait"},
    [SLIP_POWER_ON] = {POWER_LEFT_ON,
                       "switch the rails off after the refresh, or the picture "
                       "fades"},
    [SLIP_POWER_OFF] = {NO_REFRESH, "switch the rails on first"},
    [SLIP_NO_TABLE] = {LUT_MISSING,
                       "write the tables after the last reset and the last OTP "
                       "refresh, or select the OTP waveform"},
    [SLIP_EARLY_TABLE] = {LUT_MISSING,
                          "switch the rails on before writing the tables"},
    [SLIP_TABLE_UNUSED] = {LUT_UNUSED,
                           "write the table after any reset or OTP load, and "
                           "refresh with the host's table selected"},
    [SLIP_SETTING_LOST] = {REGISTER_OVERWRITTEN,
                           "write the waveform's settings last, or drop the "
                           "write that is not meant"},
    [SLIP_COUNTER] = {RAM_WINDOW,
                      "set the counter to the window's start, in the window's "
                      "units"},
    [SLIP_WINDOW] =
        {RAM_WINDOW,
         "keep the window inside the picture; its ends are included"},
    [SLIP_WRAP] = {RAM_WINDOW,
                   "set the counters to the window's start before each plane, "
                   "and send what the window holds"},
    [SLIP_UNSHOWN] = {NO_REFRESH, "start a refresh after sending the picture"},
    [SLIP_OLD_STALE] =
        {STALE_OLD_PICTURE,
         "write each picture into the old plane once it is shown"},
    [SLIP_OLD_DOUBTFUL] =
        {STALE_OLD_PICTURE,
         "no datasheet promises that copy; write each picture "
         "into the old plane once it is shown"},
    [SLIP_BUFFERS_SWAPPED] = {STALE_OLD_PICTURE,
                              "the two buffers swap at each refresh, so write "
                              "each picture again once it is shown"},
    [SLIP_RAM_LOST] = {STALE_OLD_PICTURE,
                       "after this kind of sleep, send the whole picture and "
                       "refresh in full"},
};

/* Drivers in the field lean on the doubtful copy, so that is only a note. */
static void report(struct context *ctx, const struct slip *slip,
                   const char *remark)
{
    const struct rule *rule = &rules[verdicts[slip->kind].rule];

    diag_report(
        ctx, slip->kind == SLIP_OLD_DOUBTFUL ? SEVERITY_NOTE : rule->severity,
        rule->name, slip->origin, "%s%s", slip->message, remark);
    diag_help(ctx, "%s", verdicts[slip->kind].help);
}

static bool holds_only_tables(const struct target *target,
                              const struct bus_steps *trace)
{
    FOR_EACH (const struct bus_step, step, *trace) {
        const struct command *command =
            controller_command(target->controller, step->command);

        if (step->kind == BUS_COMMAND && !(command && command->waveform))
            return false;
    }
    return true;
}

static void play_trace(struct chip *chip, const struct bus_steps *trace)
{
    FOR_EACH (const struct bus_step, step, *trace) {
        chip_play(chip, step);
        if (chip->refreshes > MAX_TRACE_REFRESHES) {
            diag_error(chip->ctx, step->origin,
                       "the trace has over %d refreshes", MAX_TRACE_REFRESHES);
            diag_help(chip->ctx, "cut it down to a few updates");
            return;
        }
    }
    chip_finish(chip);
}

void check_trace(struct context *ctx, const struct target *target,
                 const struct bus_steps *trace)
{
    if (holds_only_tables(target, trace))
        return;
    struct context *scratch = context_nest(ctx);
    struct chip *chip = chip_new(scratch, target, NULL);

    play_trace(chip, trace);
    FOR_EACH (const struct slip, slip, chip->slips)
        report(ctx, slip,
               slip->times > 1
                   ? text_format(scratch, " (%zu times in all)", slip->times)
                   : "");
    context_free(scratch);
}

static void play_update(struct chip *chip, const struct mode_band *band,
                        bool cold)
{
    chip->refresh_us = band->duration_us;
    chip->picture_fill++;
    FOR_EACH (const struct bus_step, step, band->sequence)
        if (cold || step->part != PART_WAKE)
            chip_play(chip, step);
}

/* Twice, since the second update lives on what the first leaves behind. */
static void check_band(struct context *ctx, const struct program *program,
                       const struct mode_band *band)
{
    /* Every row of a whole-panel update fares alike. */
    struct chip_options options = {.rows_kept = 1};
    struct context *scratch = context_nest(ctx);
    struct chip *chip = chip_new(scratch, &program->target, &options);

    play_update(chip, band, true);

    chip_finish(chip);
    FOR_EACH (const struct bus_step, step, program->sleep)
        chip_play(chip, step);
    FOR_EACH (const struct slip, slip, chip->slips)
        report(ctx, slip, "");
    context_free(scratch);
}

void check_sequences(struct context *ctx, const struct program *program)
{
    if (!program->target.panel)
        return;
    FOR_EACH (const struct mode, mode, program->modes)
        FOR_EACH (const struct mode_band, band, mode->bands)
            check_band(ctx, program, band);
}
