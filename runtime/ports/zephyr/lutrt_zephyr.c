/* SPDX-License-Identifier: MIT */
#include "lutrt_zephyr.h"

#include <errno.h>
#include <zephyr/kernel.h>

static int put(const struct gpio_dt_spec *pin, int level)
{
    return pin->port ? gpio_pin_set_raw(pin->port, pin->pin, level) : 0;
}

static int transfer(const struct lutrt_zephyr *board, const void *data,
                    size_t size)
{
    struct spi_buf buffer = {.buf = (void *)data, .len = size};
    struct spi_buf_set set = {.buffers = &buffer, .count = 1};

    return spi_write_dt(&board->spi, &set);
}

static int port_write(void *context, enum lutrt_dc dc, const uint8_t *bytes,
                      size_t size)
{
    const struct lutrt_zephyr *board = context;
    int result = put(&board->dc, dc);

    if (board->dc.port)
        return result < 0 ? result : transfer(board, bytes, size);
    for (size_t i = 0; i < size && result >= 0; i++) {
        uint16_t word = (uint16_t)(dc << 8 | bytes[i]);

        result = transfer(board, &word, sizeof word);
    }
    return result;
}

static int port_set_pin(void *context, enum lutrt_pin pin, int level)
{
    const struct lutrt_zephyr *board = context;

    return put(pin == LUTRT_PIN_RESET ? &board->reset : &board->pump, level);
}

static int port_read_busy(void *context)
{
    const struct lutrt_zephyr *board = context;

    return gpio_pin_get_raw(board->busy.port, board->busy.pin);
}

static uint32_t port_now_ms(void *context)
{
    ARG_UNUSED(context);
    return k_uptime_get_32();
}

static void port_delay_ms(void *context, uint32_t ms)
{
    ARG_UNUSED(context);
    k_msleep((int32_t)ms);
}

static int claim(const struct gpio_dt_spec *pin, gpio_flags_t flags)
{
    if (!pin->port)
        return 0;
    return gpio_is_ready_dt(pin) ? gpio_pin_configure_dt(pin, flags) : -ENODEV;
}

int lutrt_zephyr_init(struct lutrt_zephyr *board)
{
    int result = spi_is_ready_dt(&board->spi) ? 0 : -ENODEV;

    if (SPI_WORD_SIZE_GET(board->spi.config.operation) !=
        (board->dc.port ? 8 : 9))
        result = -EINVAL;
    if (result == 0)
        result = claim(&board->reset, GPIO_OUTPUT_HIGH);
    if (result == 0)
        result = claim(&board->dc, GPIO_OUTPUT_LOW);
    if (result == 0)
        result = claim(&board->pump, GPIO_OUTPUT_LOW);
    if (result == 0)
        result = claim(&board->busy, GPIO_INPUT);
    board->port = (struct lutrt_port){
        .write = port_write,
        .set_pin = port_set_pin,
        .read_busy = board->busy.port ? port_read_busy : NULL,
        .now_ms = port_now_ms,
        .delay_ms = port_delay_ms,
        .context = board};
    return result;
}
