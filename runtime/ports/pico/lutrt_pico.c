/* SPDX-License-Identifier: MIT */
#include "lutrt_pico.h"

#include "hardware/gpio.h"
#include "pico/time.h"

static void put(int pin, bool level)
{
    if (pin >= 0)
        gpio_put((uint)pin, level);
}

/* The format is set at every call, since another device may share the bus. */
static int port_write(void *context, enum lutrt_dc dc, const uint8_t *bytes,
                      size_t size)
{
    const struct lutrt_pico *board = context;

    spi_set_format(board->spi, board->dc < 0 ? 9 : 8, SPI_CPOL_0, SPI_CPHA_0,
                   SPI_MSB_FIRST);
    put(board->dc, dc);
    gpio_put(board->cs, 0);
    if (board->dc >= 0)
        spi_write_blocking(board->spi, bytes, size);
    for (size_t i = 0; board->dc < 0 && i < size; i++) {
        uint16_t word = (uint16_t)(dc << 8 | bytes[i]);

        spi_write16_blocking(board->spi, &word, 1);
    }
    gpio_put(board->cs, 1);
    return 0;
}

static int port_set_pin(void *context, enum lutrt_pin pin, int level)
{
    const struct lutrt_pico *board = context;

    put(pin == LUTRT_PIN_RESET ? board->reset : board->pump, level);
    return 0;
}

static int port_read_busy(void *context)
{
    const struct lutrt_pico *board = context;

    return gpio_get((uint)board->busy);
}

static uint32_t port_now_ms(void *context)
{
    (void)context;
    return to_ms_since_boot(get_absolute_time());
}

static void port_delay_ms(void *context, uint32_t ms)
{
    (void)context;
    sleep_ms(ms);
}

/* The level comes before the direction, so that the pin does not glitch. */
static void claim(int pin, bool output, bool level)
{
    if (pin < 0)
        return;
    gpio_init((uint)pin);
    gpio_put((uint)pin, level);
    gpio_set_dir((uint)pin, output);
}

void lutrt_pico_init(struct lutrt_pico *board)
{
    claim((int)board->cs, GPIO_OUT, 1);
    claim(board->dc, GPIO_OUT, 0);
    claim(board->reset, GPIO_OUT, 1);
    claim(board->pump, GPIO_OUT, 0);
    claim(board->busy, GPIO_IN, 0);
    spi_init(board->spi, board->hz);
    gpio_set_function(board->clock, GPIO_FUNC_SPI);
    gpio_set_function(board->data, GPIO_FUNC_SPI);
    board->port = (struct lutrt_port){
        .write = port_write,
        .set_pin = port_set_pin,
        .read_busy = board->busy >= 0 ? port_read_busy : NULL,
        .now_ms = port_now_ms,
        .delay_ms = port_delay_ms,
        .context = board};
}
