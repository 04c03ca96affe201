/* A port of lutrt for Zephyr. It needs CONFIG_SPI and CONFIG_GPIO, and takes
 * the place of Zephyr's own display driver.
 *
 * SPDX-License-Identifier: MIT */
#ifndef LUTRT_ZEPHYR_H
#define LUTRT_ZEPHYR_H

#include <zephyr/drivers/gpio.h>
#include <zephyr/drivers/spi.h>

#include "lutrt.h"

#ifdef __cplusplus
extern "C" {
#endif

struct lutrt_zephyr {
    /* From SPI_DT_SPEC_GET(), with SPI_WORD_SET(8), or 9 for 3 wires. */
    struct spi_dt_spec spi;
    /* All zeros if not wired; no `dc` means 3 wires. The port works with the
     * pins' own levels, so GPIO_ACTIVE_LOW makes no difference. */
    struct gpio_dt_spec dc, reset, busy, pump;

    struct lutrt_port port; /* for lutrt_open() */
};

/* Sets up the pins and fills in `port`. 0, or a negative errno. `board` must
 * not move after. */
int lutrt_zephyr_init(struct lutrt_zephyr *board);

#ifdef __cplusplus
}
#endif

#endif
