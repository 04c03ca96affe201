/* A port of lutrt for Linux: spidev for the bus, and libgpiod 1 or 2 for the
 * other pins. Link with -lgpiod.
 *
 * SPDX-License-Identifier: MIT */
#ifndef LUTRT_LINUX_H
#define LUTRT_LINUX_H

#include "lutrt.h"

#ifdef __cplusplus
extern "C" {
#endif

enum lutrt_linux_line {
    LUTRT_LINUX_DC,
    LUTRT_LINUX_RESET,
    LUTRT_LINUX_PUMP,
    LUTRT_LINUX_BUSY,
    LUTRT_LINUX_LINES
};

struct lutrt_linux {
    const char *spi_path;  /* "/dev/spidev0.0" */
    const char *gpio_path; /* "/dev/gpiochip0" */
    uint32_t hz;
    /* Offsets on that chip; -1 where not wired. Without D/C the bus has 3
     * wires, and the SPI driver must be able to send 9-bit words. */
    int offsets[LUTRT_LINUX_LINES];

    struct lutrt_port port; /* for lutrt_open() */
    const char *failed;     /* after a failure: what could not be done */
    int error;              /* and its errno */

    /* The rest is private. */
    int spi;
    size_t max_transfer;
    void *chip;
    void *lines[LUTRT_LINUX_LINES];
};

/* Claims the devices and fills in `port`. 0, or -1 with nothing left open.
 * `board` must not move after. */
int lutrt_linux_open(struct lutrt_linux *board);
void lutrt_linux_close(struct lutrt_linux *board);

#ifdef __cplusplus
}
#endif

#endif
