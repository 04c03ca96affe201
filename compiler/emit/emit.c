#include <stdlib.h>

#include "emit/formats.h"

const char *const profile_names[PROFILE_COUNT] = {"full", "partial"};

static void write_pack(struct emitter *emitter)
{
    program_pack(emitter->ctx, emitter->program, emitter->out);
}

const struct format pack_format = {
    .name = "pack", .needs_panel = true, .binary = true, .write = write_pack};

const struct format *const formats[] = {
    &header_format,   &pack_format,          &json_format,    &arrays_format,
    &zephyr_format,   &circuitpython_format, &python_format,  &rust_format,
    &adafruit_format, &bb_epaper_format,     &esphome_format, NULL};

/* Each band's name holds its range, with `m` for a minus sign. */
static void add_every_band(struct emitter *emitter, const struct mode *mode)
{
    FOR_EACH (const struct mode_band, band, mode->bands) {
        const char *name = mode->name;

        if (mode->bands.count > 1)
            name = text_format(emitter->ctx, "%s_%s%d_%s%dc", mode->name,
                               band->from_c < 0 ? "m" : "", abs(band->from_c),
                               band->to_c < 0 ? "m" : "", abs(band->to_c));
        *LIST_ADD(emitter->ctx, &emitter->variants) =
            (struct variant){mode, band, name};
    }
}

static void add_chosen_band(struct emitter *emitter, const struct mode *mode)
{
    int celsius = emitter->options->temperature_c;
    const struct mode_band *band = mode_band_at(mode, celsius);

    if (band) {
        *LIST_ADD(emitter->ctx, &emitter->variants) =
            (struct variant){mode, band, mode->name};
        return;
    }
    diag_error(emitter->ctx, mode->origin, "mode `%s` has no band for %d C",
               mode->name, celsius);
    diag_help(emitter->ctx, "give a --temperature from %d to %d C",
              mode_room_band(mode)->from_c, mode_room_band(mode)->to_c - 1);
}

bool emit_program(struct context *ctx, const struct program *program,
                  const struct format *format,
                  const struct emit_options *options, struct buffer *out)
{
    struct emitter emitter = {.ctx = ctx,
                              .program = program,
                              .format = format,
                              .options = options,
                              .out = out};
    size_t errors = diag_errors(ctx);

    if (format->needs_panel && !program->target.panel) {
        diag_error(ctx, NOWHERE,
                   "the %s format holds init sequences, which only a panel has",
                   format->name);
        return diag_help(ctx,
                         "name a panel with -p; header, arrays, python and "
                         "rust can hold the tables alone");
    }
    FOR_EACH (const struct mode, mode, program->modes) {
        if (options->has_temperature)
            add_chosen_band(&emitter, mode);
        else
            add_every_band(&emitter, mode);
    }
    if (diag_errors(ctx) != errors)
        return false;
    format->write(&emitter);
    symbols_check(&emitter);
    return diag_errors(ctx) == errors;
}
