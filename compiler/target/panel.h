/* A panel file: controller, size, wiring, limits, sequences and modes. */
#ifndef LUTC_TARGET_PANEL_H
#define LUTC_TARGET_PANEL_H

#include "target/controller.h"

struct voltage_limit {
    bool given;
    int32_t min_mv, max_mv;
};

struct panel_mode {
    const char *name, *description;
    struct origin origin;
    struct evidence evidence;
    /* A shipped name or a file beside the panel's; NULL for an OTP mode. */
    const char *waveform;
    const struct node *params; /* for that waveform, or NULL */
    /* These three describe an OTP mode. */
    enum kind kind;
    enum meaning meaning;
    int64_t time_us;
};

/* A named output of a segment panel, counted from 1. */
struct segment {
    const char *name;
    int output;
};

struct panel {
    const char *name, *description;
    struct origin origin;
    struct evidence evidence;
    const struct controller *controller;
    int width, height;
    int gates; /* as the controller is told, which sets line timing */
    int chips;
    bool three_wire;
    int from_c, to_c;
    struct rate rate; /* for a waveform that gives none */
    struct voltage voltages[RAIL_COUNT];
    struct voltage_limit limits[RAIL_COUNT];
    /* In microvolt-seconds; 0 where the file gives none. */
    int64_t balance_warning, balance_error, swing_impulse;
    /* For time estimates. */
    int64_t power_on_us, power_off_us;
    uint32_t bus_hz;
    struct waiver_list waivers;
    LIST(struct panel_mode) modes;
    LIST(struct segment) segments;
};

/* By shipped name or file. NULL after reporting why not. */
const struct panel *panel_load(struct context *ctx, const char *name);

#endif
