/* Command lists for Adafruit_EPD::EPD_commandList(). */
#include "emit/c_file.h"
#include "emit/formats.h"
#include "emit/lists.h"

enum { CODE_END = 0xFE, CODE_WAIT_THEN_DELAY = 0xFF, BUFFER_BYTES = 250 };

static const struct stack adafruit = {"Adafruit_EPD", BUFFER_BYTES, CODE_END};

static void put_delay(struct emitter *emitter, uint32_t ms)
{
    for (uint32_t left = ms; left > 0; left -= MIN(left, UINT8_MAX)) {
        uint8_t code[] = {CODE_WAIT_THEN_DELAY, (uint8_t)MIN(left, UINT8_MAX)};

        put_bytes(emitter, &c_syntax, 1, code, sizeof code,
                  text_format(emitter->ctx, "delay %d ms", code[1]));
    }
}

static void put_step(struct emitter *emitter, const struct variant *variant,
                     const struct bus_step *step)
{
    static const uint8_t wait[] = {CODE_WAIT_THEN_DELAY, BUSY_SETTLE_MS,
                                   CODE_WAIT_THEN_DELAY, 0};
    uint8_t head[] = {step->command, (uint8_t)step->size};

    if (step->kind == BUS_COMMAND)
        list_put_command(emitter, &c_syntax, variant, head, sizeof head, step);
    else if (step->kind == BUS_BUSY)
        put_bytes(emitter, &c_syntax, 1, wait, sizeof wait, "wait for BUSY");
    else
        put_delay(emitter, step->ms);
}

static void put_list(struct emitter *emitter, const struct variant *variant,
                     const char *name, enum list_part first,
                     enum list_part last)
{
    struct bus_steps steps =
        list_steps(emitter, &adafruit, variant, first, last);

    buffer_puts(emitter->out, "\n");
    c_open_array(emitter, symbol_of_variant(emitter, LOWER_CASE, variant, name),
                 0);
    FOR_EACH (const struct bus_step, step, steps)
        put_step(emitter, variant, step);
    put_bytes(emitter, &c_syntax, 1, &(uint8_t){CODE_END}, 1, "end");
    c_close_array(emitter);
}

/* The library starts the refresh itself. Its default value for this register
 * would load the OTP's table over ours. */
static void put_update_value(struct emitter *emitter,
                             const struct variant *variant)
{
    const struct command *control = controller_command_named(
        emitter->program->target.controller, "display-update-control-2");
    const struct reg *reg =
        control ? variant_setting(emitter, variant, control->code) : NULL;

    if (reg && reg->size == 1)
        buffer_printf(
            emitter->out, "#define %s 0x%02x\n",
            symbol_of_variant(emitter, UPPER_CASE, variant, "update_val"),
            reg->bytes[0]);
}

static void put_body(struct emitter *emitter)
{
    FOR_EACH (const struct variant, variant, emitter->variants) {
        c_put_heading(emitter, variant);
        put_update_value(emitter, variant);
        if (emitter->program->target.panel)
            put_list(emitter, variant, "init_code", LIST_INIT, LIST_INIT);
        put_list(emitter, variant, "lut_code", LIST_LOAD, LIST_POWER);
    }
}

static void write_adafruit(struct emitter *emitter)
{
    if (!list_check_target(emitter, &adafruit))
        return;
    warn_of_second_chip(emitter, adafruit.name);
    c_put_file(emitter,
               "Include this in a subclass of your Adafruit_EPD panel. In "
               "begin(), point _epd_init_code and _epd_lut_code at the lists "
               "of one mode. On an SSD16xx, also set _display_update_val to "
               "the mode's UPDATE_VAL, or to 0xc7 where there is none: the "
               "default reloads the OTP's table. If the class ignores "
               "_epd_lut_code, pass that list to EPD_commandList() at the end "
               "of powerUp().",
               put_body);
}

const struct format adafruit_format = {.name = "adafruit",
                                       .takes =
                                           TAKES_PREFIX | TAKES_TEMPERATURE,
                                       .write = write_adafruit};
