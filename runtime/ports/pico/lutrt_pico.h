/* A port of lutrt for the Raspberry Pi Pico SDK. Link with pico_stdlib and
 * hardware_spi.
 *
 * SPDX-License-Identifier: MIT */
#ifndef LUTRT_PICO_H
#define LUTRT_PICO_H

#include "hardware/spi.h"

#include "lutrt.h"

#ifdef __cplusplus
extern "C" {
#endif

struct lutrt_pico {
    spi_inst_t *spi; /* spi0 or spi1, whichever `clock` and `data` belong to */
    unsigned hz;
    unsigned clock, data, cs;
    int dc, reset, busy, pump; /* -1 if not wired; no `dc` means 3 wires */

    struct lutrt_port port; /* for lutrt_open() */
};

/* Sets up the bus and the pins, and fills in `port`. `board` must not move
 * after. */
void lutrt_pico_init(struct lutrt_pico *board);

#ifdef __cplusplus
}
#endif

#endif
