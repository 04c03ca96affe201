/* Firmware as it was written against format 1. It prints what it sends. */
#include <stdio.h>

#include "epd.h"
#include "lutrt.h"

static uint32_t clock_ms;
static unsigned long data_sum, data_bytes;

static void end_command(void)
{
    if (data_bytes)
        printf("  %lu bytes, sum %08lx\n", data_bytes, data_sum);
    data_bytes = data_sum = 0;
}

static int write_bytes(void *context, enum lutrt_dc dc, const uint8_t *bytes,
                       size_t size)
{
    (void)context;
    if (dc == LUTRT_COMMAND) {
        end_command();
        printf("command %02x\n", bytes[0]);
        return 0;
    }
    for (data_bytes += size; size > 0; size--)
        data_sum = (data_sum * 31 + *bytes++) & 0xFFFFFFFF;
    return 0;
}

static int read_bytes(void *context, uint8_t *bytes, size_t size)
{
    (void)context;
    while (size-- > 0)
        *bytes++ = 12;
    return 0;
}

static int set_pin(void *context, enum lutrt_pin pin, int level)
{
    (void)context;
    end_command();
    printf("%s %d\n", pin == LUTRT_PIN_RESET ? "reset" : "pump", level);
    return 0;
}

static uint32_t now_ms(void *context)
{
    (void)context;
    return clock_ms;
}

static void delay_ms(void *context, uint32_t ms)
{
    (void)context;
    clock_ms += ms;
}

static const uint8_t *stripes(void *context, unsigned y)
{
    static uint8_t row[256];

    (void)context;
    for (unsigned i = 0; i < sizeof row; i++)
        row[i] = (uint8_t)(i * 7 + y * 13);
    return row;
}

static void say(const struct lutrt *panel, enum lutrt_status status)
{
    end_command();
    printf("status %d, report %02x\n", status, panel->report);
}

static void play(const void *pack, size_t size, uint8_t second_mode)
{
    static const struct lutrt_port port = {
        write_bytes, read_bytes, set_pin, NULL, now_ms, delay_ms, NULL};
    struct lutrt panel = {0};
    struct lutrt_update update = {.mode = EPD_MODE_FULL, .row = stripes};
    enum lutrt_status status;

    say(&panel, lutrt_open(&panel, &port, pack, size));
    update.picture.width = (uint16_t)lutrt_field(&panel, LUTRT_FIELD_WIDTH);
    update.picture.height = (uint16_t)lutrt_field(&panel, LUTRT_FIELD_HEIGHT);
    say(&panel, lutrt_show(&panel, &update));
    say(&panel, lutrt_read_temperature(&panel));

    update.mode = second_mode;
    update.window = (struct lutrt_area){20, 0, 400, 1};
    update.celsius = panel.celsius;
    update.options = LUTRT_USE_CELSIUS | LUTRT_KEEP_POWER |
                     LUTRT_IGNORE_INTERVAL | LUTRT_NEAREST_BAND;
    for (status = lutrt_start(&panel, &update); status == LUTRT_PENDING;
         status = lutrt_poll(&panel))
        clock_ms += panel.wait_ms;
    say(&panel, status);
    say(&panel, lutrt_power_off(&panel));
    say(&panel, lutrt_sleep(&panel));
}

/* With no argument it plays the header's pack, and else one from a file. */
int main(int argc, char **argv)
{
    static uint8_t pack[32768];
    FILE *file = argc > 1 ? fopen(argv[1], "rb") : NULL;

    if (!file) {
        play(epd_pack, sizeof epd_pack, EPD_MODE_BRISK);
        return 0;
    }
    play(pack, fread(pack, 1, sizeof pack, file), 1);
    return fclose(file);
}
