/* A port of lutrt for Arduino, on the board's own SPI pins.
 *
 * SPDX-License-Identifier: MIT */
#ifndef LUTRT_ARDUINO_H
#define LUTRT_ARDUINO_H

#include <Arduino.h>
#include <SPI.h>

#include "lutrt.h"

/* Pass its address to lutrt_open(), after begin(). */
class LutrtArduino : public lutrt_port
{
  public:
    /* -1 for a pin that is not wired. Without `dc` the bus has 3 wires, and is
     * clocked in software on the SCK and MOSI pins. */
    LutrtArduino(int cs, int dc, int reset, int busy, int pump = -1);
    LutrtArduino(const LutrtArduino &) = delete;
    LutrtArduino &operator=(const LutrtArduino &) = delete;

    void begin(uint32_t hz = 4000000, SPIClass &bus = SPI);

  private:
    void send(lutrt_dc kind, const uint8_t *bytes, size_t size);

    int cs, dc, reset, busy, pump;
    SPIClass *spi;
    SPISettings settings;
};

#endif
