/* Every format. Each is defined in the file of its name or its language. */
#ifndef LUTC_EMIT_FORMATS_H
#define LUTC_EMIT_FORMATS_H

#include "emit/emitter.h"

extern const struct format header_format, pack_format, json_format,
    arrays_format, zephyr_format, circuitpython_format, python_format,
    rust_format, adafruit_format, bb_epaper_format, esphome_format;

#endif
