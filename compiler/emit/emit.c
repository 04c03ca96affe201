#include <stdlib.h>

#include "emit/formats.h"

const char *const array_form_names[FORM_COUNT] = {"waveshare", "gxepd2"};
const char *const profile_names[PROFILE_COUNT] = {"full", "partial"};

static void write_pack(struct emitter *emitter)
{
    program_pack(emitter->ctx, emitter->program, emitter->out);
}

const struct format pack_format = {
    .name = "pack", .needs_panel = true, .binary = true, .write = write_pack};

const struct format *const formats[] = {&header_format, &pack_format,
                                        &json_format, NULL};

int64_t milliseconds_up(int64_t us)
{
    return (us + 999) / 1000;
}

const char *command_name(const struct emitter *emitter, uint8_t command)
{
    const struct controller *controller = emitter->program->target.controller;
    const struct command *known = controller_command(
        controller, (uint8_t)(command & ~controller->cascade_bit));

    return known ? known->name
                 : text_format(emitter->ctx, "command 0x%02x", command);
}

bool table_holds(const struct table *table, uint8_t command)
{
    for (size_t i = 0; i < table->layout->register_count; i++)
        if (table->layout->registers[i].command == command)
            return true;
    return false;
}

const char *register_name(const struct emitter *emitter,
                          const struct table *table, uint8_t command)
{
    if (table->layout->register_count == 1 && table_holds(table, command))
        return "lut";
    return command_name(emitter, command);
}

const char *variant_describe(struct emitter *emitter,
                             const struct variant *variant)
{
    struct context *ctx = emitter->ctx;
    const struct mode *mode = variant->mode;
    const struct mode_band *band = variant->band;
    struct buffer text = buffer_new(ctx);

    buffer_printf(&text, "Mode %s", text_one_line(ctx, mode->name));
    if (mode->has_bands)
        buffer_printf(&text, ", %d to %d C", band->from_c, band->to_c);
    buffer_printf(&text, ": %s%s.", units_duration(ctx, band->duration_us),
                  band->table ? "" : ", from the panel's OTP");
    if (mode->description)
        buffer_printf(&text, " %s", text_one_line(ctx, mode->description));
    return text.data;
}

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
        return diag_help(ctx, "name a panel with -p, or use -f header for the "
                              "tables alone");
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
