/* SPDX-License-Identifier: MIT */
#include "lutrt_arduino.h"

static void put(int pin, int level)
{
    if (pin >= 0)
        digitalWrite(pin, level ? HIGH : LOW);
}

/* Some cores keep a level that is written to an input, and some do not. */
static void claimOutput(int pin, int level)
{
    if (pin < 0)
        return;
    put(pin, level);
    pinMode(pin, OUTPUT);
    put(pin, level);
}

static void sendNineBits(unsigned word)
{
    for (int bit = 8; bit >= 0; bit--) {
        put(MOSI, word >> bit & 1);
        delayMicroseconds(1);
        put(SCK, 1);
        delayMicroseconds(1);
        put(SCK, 0);
    }
}

static LutrtArduino &boardOf(void *context)
{
    return *static_cast<LutrtArduino *>(context);
}

LutrtArduino::LutrtArduino(int cs, int dc, int reset, int busy, int pump)
    : lutrt_port(), cs(cs), dc(dc), reset(reset), busy(busy), pump(pump), spi()
{
    context = this;
    write = [](void *board, lutrt_dc kind, const uint8_t *bytes, size_t size) {
        boardOf(board).send(kind, bytes, size);
        return 0;
    };
    set_pin = [](void *board, lutrt_pin pin, int level) {
        put(pin == LUTRT_PIN_RESET ? boardOf(board).reset : boardOf(board).pump,
            level);
        return 0;
    };
    if (busy >= 0)
        read_busy = [](void *board) -> int {
            return digitalRead(boardOf(board).busy) == HIGH;
        };
    now_ms = [](void *) -> uint32_t { return millis(); };
    delay_ms = [](void *, uint32_t ms) { delay(ms); };
}

void LutrtArduino::begin(uint32_t hz, SPIClass &bus)
{
    claimOutput(cs, 1);
    claimOutput(dc, 0);
    claimOutput(reset, 1);
    claimOutput(pump, 0);
    if (busy >= 0)
        pinMode(busy, INPUT);
    if (dc < 0) {
        claimOutput(SCK, 0);
        claimOutput(MOSI, 0);
        return;
    }
    spi = &bus;
    settings = SPISettings(hz, MSBFIRST, SPI_MODE0);
    spi->begin();
}

void LutrtArduino::send(lutrt_dc kind, const uint8_t *bytes, size_t size)
{
    if (spi)
        spi->beginTransaction(settings);
    put(dc, kind);
    put(cs, 0);
    for (size_t i = 0; i < size; i++) {
        if (spi)
            spi->transfer(bytes[i]);
        else
            sendNineBits(kind << 8 | bytes[i]);
    }
    put(cs, 1);
    if (spi)
        spi->endTransaction();
}
