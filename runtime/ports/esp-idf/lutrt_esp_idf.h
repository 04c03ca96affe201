/* A port of lutrt for ESP-IDF. The component needs esp_driver_spi,
 * esp_driver_gpio and esp_timer.
 *
 * SPDX-License-Identifier: MIT */
#ifndef LUTRT_ESP_IDF_H
#define LUTRT_ESP_IDF_H

#include "driver/gpio.h"
#include "driver/spi_master.h"

#include "lutrt.h"

#ifdef __cplusplus
extern "C" {
#endif

struct lutrt_esp_idf {
    spi_host_device_t host; /* after your own spi_bus_initialize() */
    int hz;
    /* GPIO_NUM_NC if not wired; no `dc` means 3 wires. */
    gpio_num_t cs, dc, reset, busy, pump;

    struct lutrt_port port;     /* for lutrt_open() */
    spi_device_handle_t device; /* for spi_bus_remove_device() */
};

/* Sets up the pins, joins the bus, and fills in `port`. `board` must not move
 * after. */
esp_err_t lutrt_esp_idf_init(struct lutrt_esp_idf *board);

#ifdef __cplusplus
}
#endif

#endif
