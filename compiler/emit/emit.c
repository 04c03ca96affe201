#include <stdlib.h>

#include "emit/formats.h"

const char *const profile_names[PROFILE_COUNT] = {"full", "partial"};

static void write_pack(struct emitter *emitter)
{
    program_pack(emitter->ctx, emitter->program, emitter->out);
}

const struct format pack_format = {
    .name = "pack", .needs_panel = true, .write = write_pack};

const struct format *const formats[] = {&header_format, &pack_format,
                                        &json_format, &arrays_format, &zephyr_format, &circuitpython_format, &python_format, &rust_format, &adafruit_format, &bb_epaper_format, &esphome_format, NULL};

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

const struct reg *variant_setting(struct emitter *emitter,
                                  const struct variant *variant,
                                  uint8_t command)
{
    const struct table *table = variant->band->table;
    const struct reg *reg =
        table ? registers_find(&table->registers, command) : NULL;
    struct register_set written = {0};

    if (reg)
        return reg;
    FOR_EACH (const struct bus_step, step, variant->band->sequence)
        if (step->kind == BUS_COMMAND && step->command == command &&
            step->part <= PART_REFRESH)
            reg = registers_put(emitter->ctx, &written, command, step->data,
                                step->size, step->origin);
    return reg;
}

const struct variant *variant_of_mode(struct emitter *emitter,
                                      const struct mode *mode,
                                      const char *stack)
{
    if (mode->bands.count == 1 || emitter->options->has_temperature)
        FOR_EACH (const struct variant, variant, emitter->variants)
            if (variant->mode == mode)
                return variant;
    diag_error(emitter->ctx, mode->origin,
               "mode `%s` has %zu temperature bands, and %s cannot choose "
               "between them",
               mode->name, mode->bands.count, stack);
    diag_help(emitter->ctx, "keep one, as with `--temperature %d`",
              ROOM_TEMPERATURE_C);
    return NULL;
}

void require_a_table(struct emitter *emitter)
{
    FOR_EACH (const struct variant, variant, emitter->variants)
        if (variant->band->table)
            return;
    diag_error(emitter->ctx, NOWHERE,
               "there is no table to write: every mode is in the panel's OTP");
    diag_help(emitter->ctx, "name a waveform; `lutc list` shows the shipped ones");
}

void warn_of_second_chip(struct emitter *emitter, const char *stack)
{
    const struct panel *panel = emitter->program->target.panel;

    if (!panel || panel->chips == 1)
        return;
    diag_report(emitter->ctx, SEVERITY_WARNING, RULE_FORMAT, NOWHERE,
                "%s has %d controllers, and %s writes the picture to one",
                panel->name, panel->chips, stack);
    diag_help(emitter->ctx, "use lutrt, or a driver of your own for the rest");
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
        return diag_help(ctx, "name a panel with -p; header, arrays, python and "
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
