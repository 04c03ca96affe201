/* SPDX-License-Identifier: MIT */
#include "lutrt_esp_idf.h"

#include "esp_timer.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

/* What one transaction holds on a bus without DMA. */
enum { FIFO_BYTES = 64 };

static esp_err_t put(gpio_num_t pin, int level)
{
    return pin == GPIO_NUM_NC ? ESP_OK : gpio_set_level(pin, (uint32_t)level);
}

/* With 3 wires each byte is a transaction, whose 1-bit command phase is D/C. */
static int port_write(void *context, enum lutrt_dc dc, const uint8_t *bytes,
                      size_t size)
{
    const struct lutrt_esp_idf *board = context;
    size_t most = board->dc == GPIO_NUM_NC ? 1 : FIFO_BYTES;
    esp_err_t error = put(board->dc, dc);

    for (size_t at = 0; at < size && error == ESP_OK; at += most) {
        size_t count = size - at < most ? size - at : most;
        spi_transaction_t transaction = {
            .cmd = dc, .length = 8 * count, .tx_buffer = bytes + at};

        error = spi_device_polling_transmit(board->device, &transaction);
    }
    return error == ESP_OK ? 0 : -1;
}

static int port_set_pin(void *context, enum lutrt_pin pin, int level)
{
    const struct lutrt_esp_idf *board = context;
    gpio_num_t number = pin == LUTRT_PIN_RESET ? board->reset : board->pump;

    return put(number, level) == ESP_OK ? 0 : -1;
}

static int port_read_busy(void *context)
{
    const struct lutrt_esp_idf *board = context;

    return gpio_get_level(board->busy);
}

static uint32_t port_now_ms(void *context)
{
    (void)context;
    return (uint32_t)(esp_timer_get_time() / 1000);
}

/* The current tick is partly spent, so it does not count. */
static void port_delay_ms(void *context, uint32_t ms)
{
    (void)context;
    vTaskDelay((ms + portTICK_PERIOD_MS - 1) / portTICK_PERIOD_MS + 1);
}

/* The level comes before the direction, so that the pin does not glitch. */
static esp_err_t claim(gpio_num_t pin, gpio_mode_t mode, int level)
{
    if (pin == GPIO_NUM_NC)
        return ESP_OK;
    gpio_config_t config = {.pin_bit_mask = 1ULL << pin, .mode = mode};
    esp_err_t error = mode == GPIO_MODE_OUTPUT ? put(pin, level) : ESP_OK;
    return error == ESP_OK ? gpio_config(&config) : error;
}

esp_err_t lutrt_esp_idf_init(struct lutrt_esp_idf *board)
{
    spi_device_interface_config_t device = {
        .command_bits = board->dc == GPIO_NUM_NC ? 1 : 0,
        .clock_speed_hz = board->hz,
        .spics_io_num = board->cs,
        .flags = SPI_DEVICE_HALFDUPLEX,
        .queue_size = 1};
    esp_err_t error = claim(board->reset, GPIO_MODE_OUTPUT, 1);

    if (error == ESP_OK)
        error = claim(board->dc, GPIO_MODE_OUTPUT, 0);
    if (error == ESP_OK)
        error = claim(board->pump, GPIO_MODE_OUTPUT, 0);
    if (error == ESP_OK)
        error = claim(board->busy, GPIO_MODE_INPUT, 0);
    if (error == ESP_OK)
        error = spi_bus_add_device(board->host, &device, &board->device);
    board->port = (struct lutrt_port){
        .write = port_write,
        .set_pin = port_set_pin,
        .read_busy = board->busy != GPIO_NUM_NC ? port_read_busy : NULL,
        .now_ms = port_now_ms,
        .delay_ms = port_delay_ms,
        .context = board};
    return error;
}
