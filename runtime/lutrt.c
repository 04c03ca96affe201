/* The runtime: see lutrt.h for its contracts, and docs/pack-format.md for the
 * bytes that it reads.
 *
 * No byte of a pack is trusted. Every read of one goes through byte_at(). A
 * sequence only moves forwards, but for calls, which are counted. The picture
 * is read only inside a window that place_window() has found it to cover.
 *
 * SPDX-License-Identifier: MIT */
#define LUTRT_PACK_INTERNALS
#include "lutrt.h"

#include <stdbool.h>

#if defined(__AVR__) && !defined(LUTRT_PACK_IN_RAM)
#include <avr/pgmspace.h>
#define READ_PACK(address) pgm_read_byte(address)
#else
#define READ_PACK(address) (*(address))
#endif

/* What the CRC register holds after a block that ends in its own CRC. */
#define CRC_RESIDUE 0xDEBB20E3UL

enum {
    ROOM_CELSIUS = 25,
    BLOCK_SIZE = 100, /* a row of 800 pixels */

    PICTURE_KEPT = 1 << LUTRT_IF_PICTURE_KEPT,
    ASLEEP = 1 << LUTRT_IF_ASLEEP,
    POWERED = 1 << LUTRT_IF_POWERED,
    WINDOW = 1 << LUTRT_IF_WINDOW,
    LOADED = 1 << LUTRT_IF_LOADED,
    NEW_STATE_SHIFT = LUTRT_IF_KEEP_POWER - LUTRT_IF_POWERED,

    /* Among a band's flags: it is only the nearest to the temperature. */
    OUTSIDE = LUTRT_NEAREST_BAND,

    /* `edges` holds those of the current columns, then the window's own. */
    WINDOW_LEFT = LUTRT_Y_LAST + 1,
    WINDOW_RIGHT
};

/* Bits that mean the same are the same, so that a mask carries them across. An
 * option has the bit of the report that it silences or allows. */
#define SAME(a, b) ((int)(a) == (int)(b))
typedef char
    bits_agree[SAME(PICTURE_KEPT, LUTRT_BAND_KEEPS_PICTURE) &&
                       SAME(PICTURE_KEPT, LUTRT_TRAIT_SLEEP_KEEPS_PICTURE) &&
                       SAME(PICTURE_KEPT, LUTRT_DID_FULL_FOR_PICTURE) &&
                       SAME(POWERED, LUTRT_KEEP_POWER) &&
                       SAME(LUTRT_KEEP_POWER, LUTRT_DID_POWER_OFF) &&
                       SAME(LUTRT_USE_CELSIUS, LUTRT_DID_ASSUME_25C) &&
                       SAME(LUTRT_NEAREST_BAND, LUTRT_DID_NEAREST_BAND) &&
                       SAME(LUTRT_SKIP_FULL, LUTRT_DID_FULL_FOR_BUDGET)
                   ? 1
                   : -1];

/* ---- Reading the pack --------------------------------------------------- */

static unsigned byte_at(const struct lutrt *rt, unsigned offset)
{
    return offset < rt->size ? READ_PACK(rt->pack + offset) : 0;
}

unsigned lutrt_field(const struct lutrt *rt, unsigned field)
{
    return byte_at(rt, field) | byte_at(rt, field + 1) << 8;
}

static unsigned next_byte(struct lutrt *rt)
{
    if (rt->at >= rt->size)
        rt->fault = LUTRT_ERR_PACK;
    return byte_at(rt, rt->at++);
}

static unsigned next_word(struct lutrt *rt)
{
    unsigned low = next_byte(rt);

    return low | next_byte(rt) << 8;
}

static enum lutrt_status check_pack(struct lutrt *rt, size_t size)
{
    uint32_t crc = UINT32_MAX;

    if (size < LUTRT_HEADER_SIZE)
        return LUTRT_ERR_PACK;
    rt->size = LUTRT_HEADER_SIZE;
    if (lutrt_field(rt, LUTRT_FIELD_MAGIC) != LUTRT_MAGIC)
        return LUTRT_ERR_PACK;

    unsigned version = lutrt_field(rt, LUTRT_FIELD_VERSION);
    rt->traits = (uint8_t)(version >> 8);
    if ((uint8_t)version != LUTRT_PACK_VERSION)
        return LUTRT_ERR_VERSION;

    unsigned stated = lutrt_field(rt, LUTRT_FIELD_SIZE) & LUTRT_MAX_PACK_SIZE;
    if (stated > size)
        return LUTRT_ERR_PACK;
    rt->size = (uint16_t)stated;
    for (unsigned at = 0; at < stated; at++)
        crc = lutrt_crc_step(crc, byte_at(rt, at));
    return crc == CRC_RESIDUE ? LUTRT_OK : LUTRT_ERR_PACK;
}

enum lutrt_status lutrt_open(struct lutrt *rt, const struct lutrt_port *port,
                             const void *pack, size_t size)
{
    rt->kept.updated_ms = 0;
    rt->kept.fast_updates = rt->kept.state = 0;
    rt->at = rt->begun = 0;
    rt->port = port;
    rt->pack = (const uint8_t *)pack;

    enum lutrt_status status = check_pack(rt, size);
    if (status != LUTRT_OK)
        rt->size = 0;
    rt->result = (uint8_t)status;
    return status;
}

/* ---- The port ----------------------------------------------------------- */

static void check_port(struct lutrt *rt, int result)
{
    if (result < 0)
        rt->fault = LUTRT_ERR_PORT;
}

static void send(struct lutrt *rt, enum lutrt_dc dc, const uint8_t *bytes,
                 size_t size)
{
    if (size && !rt->fault)
        check_port(rt, rt->port->write(rt->port->context, dc, bytes, size));
}

static uint32_t now_ms(const struct lutrt *rt)
{
    return rt->port->now_ms(rt->port->context);
}

/* ---- Operations --------------------------------------------------------- */

/* Those that give a size leave that much data in `block`, to be sent. */

static size_t copy_data(struct lutrt *rt, unsigned op, uint8_t *block)
{
    size_t size = op & LUTRT_ARGUMENT_MASK;

    if (op == LUTRT_OP_ZEROS) {
        size = next_byte(rt) & LUTRT_MAX_ZEROS;
    } else if (op >= LUTRT_OP_COMMAND) {
        block[0] = (uint8_t)next_byte(rt);
        send(rt, LUTRT_COMMAND, block, 1);
    }
    for (size_t i = 0; i < size; i++)
        block[i] = (uint8_t)(op == LUTRT_OP_ZEROS ? 0 : next_byte(rt));
    return size;
}

static size_t copy_edge(struct lutrt *rt, unsigned op, uint8_t *block)
{
    int from = op >= LUTRT_OP_EDGE_FROM ? (int16_t)next_word(rt) : 0;
    int distance = rt->edges[op & 3] - from;
    unsigned form = op >> 2 & 3;

    if (distance < 0)
        distance = -distance;
    block[0] = (uint8_t)(distance >> form * (form + 2)); /* by 0, 3 or 8 bits */
    return 1;
}

/* Row `y` of the panel, from the picture's left edge on. NULL for a fault. */
static const uint8_t *picture_row(const struct lutrt_update *update, unsigned y,
                                  unsigned bits)
{
    y -= update->picture.y;
    if (update->row)
        return update->row(update->context, y);
    if (!update->pixels)
        return NULL;
    return update->pixels + y * ((update->picture.width * bits + 7) / 8);
}

/* The pixel of `bits` bits that starts at bit `at` of a row. */
static unsigned pixel_at(const uint8_t *row, unsigned at, unsigned bits)
{
    unsigned byte = row[at / 8];

    return (byte << at % 8 & UINT8_MAX) >> (8 - bits);
}

/* Maps the pixels from bit `*at` on to one byte, with zeros past `last`. */
static uint8_t convert(const uint8_t *row, unsigned *at, unsigned last,
                       unsigned bits, unsigned map, unsigned out_bits)
{
    unsigned byte = 1; /* full when this bit has moved out */

    for (; byte <= UINT8_MAX; *at += bits) {
        byte <<= out_bits;
        if (*at <= last)
            byte |= map >> 2 * pixel_at(row, *at, bits) & 3;
    }
    return (uint8_t)byte;
}

/* Sends the current columns of each row of the window. */
static size_t send_plane(struct lutrt *rt, unsigned out_bits, uint8_t *block)
{
    const struct lutrt_update *update = rt->update;
    unsigned bits = 1 + (update->options & LUTRT_TWO_BITS);
    unsigned map = next_word(rt) >> 8 * (bits - 1);
    size_t size = 0;

    for (unsigned y = rt->edges[LUTRT_Y_FIRST];
         y <= rt->edges[LUTRT_Y_LAST] && !rt->fault; y++) {
        const uint8_t *row = picture_row(update, y, bits);
        unsigned at =
            (unsigned)(rt->edges[LUTRT_X_FIRST] - update->picture.x) * bits;
        unsigned last =
            (unsigned)(rt->edges[LUTRT_X_LAST] - update->picture.x) * bits;

        if (!row) {
            rt->fault = LUTRT_ERR_PICTURE;
        } else if ((uint8_t)map == LUTRT_MAP_AS_IS && at % 8 == 0) {
            send(rt, LUTRT_DATA, row + at / 8, last / 8 - at / 8 + 1);
        } else {
            while (at <= last) {
                block[size++] = convert(row, &at, last, bits, map, out_bits);
                if (size == BLOCK_SIZE) {
                    send(rt, LUTRT_DATA, block, size);
                    size = 0;
                }
            }
        }
    }
    return size;
}

/* Narrows the window to one chip's columns. False if it has none of them. */
static bool select_columns(struct lutrt *rt)
{
    unsigned first = next_word(rt);
    unsigned last = next_word(rt);

    if (first < rt->edges[WINDOW_LEFT])
        first = rt->edges[WINDOW_LEFT];
    if (last > rt->edges[WINDOW_RIGHT])
        last = rt->edges[WINDOW_RIGHT];
    if (first > last)
        return false;
    rt->edges[LUTRT_X_FIRST] = (uint16_t)first;
    rt->edges[LUTRT_X_LAST] = (uint16_t)last;
    return true;
}

static bool condition_holds(const struct lutrt *rt, unsigned op)
{
    unsigned conditions = rt->conditions;

    return (conditions >> op % LUTRT_IF_NOT ^ op / LUTRT_IF_NOT) & 1;
}

static void run_guard(struct lutrt *rt, unsigned op)
{
    bool holds =
        op == LUTRT_OP_COLUMNS ? select_columns(rt) : condition_holds(rt, op);
    unsigned size = next_byte(rt);

    rt->at = (uint16_t)(rt->at + (holds ? 0 : size));
}

/* How long a delay or a wait for BUSY has still to go, as far as is known. */
static uint32_t time_left(struct lutrt *rt, unsigned op)
{
    const struct lutrt_port *port = rt->port;
    uint32_t ms = (uint32_t)next_byte(rt) << (op & LUTRT_ARGUMENT_MASK);
    uint32_t now = now_ms(rt);

    if (rt->update) /* it counts as ended with its last wait */
        rt->kept.updated_ms = now;
    if (!rt->wait_ms)
        rt->since_ms = now;

    uint32_t spent = now - rt->since_ms;
    if (op >= LUTRT_OP_WAIT && port->read_busy) {
        if (spent >= LUTRT_SETTLE_MS) {
            int level = port->read_busy(port->context);

            check_port(rt, level);
            if (level != !!(rt->traits & LUTRT_TRAIT_BUSY_HIGH))
                return 0;
            if (spent > 2 * ms)
                rt->fault = LUTRT_ERR_TIMEOUT;
            return 1;
        }
        ms = LUTRT_SETTLE_MS;
    }
    return spent < ms ? ms - spent : 0;
}

/* `returns` is a stack of two places. Under them is 0, which ends the sequence.
 */
static void call(struct lutrt *rt, unsigned op)
{
    unsigned target = (op - LUTRT_OP_CALL) << 8 | next_byte(rt);

    if (++rt->calls == 0) /* past LUTRT_MAX_CALLS */
        rt->fault = LUTRT_ERR_PACK;
    rt->returns = rt->returns << 16 | rt->at;
    rt->at = (uint16_t)target;
}

/* Runs one operation. One that has to wait is left to be run again. */
static void step(struct lutrt *rt)
{
    const struct lutrt_port *port = rt->port;
    unsigned op = next_byte(rt);
    uint8_t block[BLOCK_SIZE];
    size_t size = 0;

    if (op == LUTRT_OP_END) {
        rt->at = (uint16_t)rt->returns;
        rt->returns >>= 16;
    } else if (op < LUTRT_OP_DELAY || op == LUTRT_OP_ZEROS) {
        size = copy_data(rt, op, block);
    } else if (op < LUTRT_OP_EDGE) {
        rt->wait_ms = time_left(rt, op);
        if (rt->wait_ms)
            rt->at -= 2;
    } else if (op < LUTRT_OP_IF) {
        size = copy_edge(rt, op, block);
    } else if (op <= LUTRT_OP_COLUMNS) {
        run_guard(rt, op);
    } else if (op >= LUTRT_OP_CALL) {
        call(rt, op);
    } else if (op < LUTRT_OP_PIN && rt->update) {
        size = send_plane(rt, 1 + (op & 1), block);
    } else if (op >= LUTRT_OP_PIN && op < LUTRT_OP_READ) {
        check_port(rt,
                   port->set_pin(port->context, (enum lutrt_pin)(op >> 1 & 1),
                                 (int)(op & 1)));
    } else if (op >= LUTRT_OP_READ && port->read) {
        check_port(rt, port->read(port->context, block, 1));
        rt->celsius =
            (int8_t)((next_byte(rt) & block[0]) * (op - LUTRT_OP_READ));
    } else {
        rt->fault = LUTRT_ERR_PACK;
    }
    send(rt, LUTRT_DATA, block, size);
}

/* ---- Sequences ---------------------------------------------------------- */

/* `field` holds the sequence's place. `state` is how it leaves the panel. */
static void begin(struct lutrt *rt, unsigned field, unsigned state)
{
    rt->conditions |= (uint8_t)(rt->kept.state | state << NEW_STATE_SHIFT);
    if (rt->begun == field)
        rt->conditions |= LOADED;
    rt->kept.state = (uint8_t)state;
    rt->begun = (uint16_t)field;
    rt->wait_ms = rt->returns = 0;
    rt->calls = rt->fault = 0;
    rt->result = LUTRT_OK;
    rt->at = (uint16_t)lutrt_field(rt, field);
}

/* A fault ends the sequence and begins the one for aborting, which is given up
 * if it fails too. Nothing that the controller held is trusted afterwards. */
static void recover(struct lutrt *rt)
{
    uint8_t fault = rt->fault;

    rt->at = 0;
    if (rt->result != LUTRT_OK)
        return;
    if (rt->update) /* so that it can be tried again at once */
        rt->kept.updated_ms = 0;
    rt->update = NULL;
    rt->conditions = POWERED;
    begin(rt, LUTRT_FIELD_ABORT, 0);
    rt->result = fault;
}

enum lutrt_status lutrt_poll(struct lutrt *rt)
{
    while (rt->at) {
        step(rt);
        if (rt->fault)
            recover(rt);
        else if (rt->wait_ms)
            return LUTRT_PENDING;
    }
    return (enum lutrt_status)rt->result;
}

static enum lutrt_status finish(enum lutrt_status status, struct lutrt *rt)
{
    while (status == LUTRT_PENDING) {
        rt->port->delay_ms(rt->port->context, rt->wait_ms);
        status = lutrt_poll(rt);
    }
    return status;
}

/* Runs a sequence that is no update. */
static enum lutrt_status run(struct lutrt *rt, unsigned field, unsigned state)
{
    if (rt->at)
        return LUTRT_ERR_IN_PROGRESS;
    if (!lutrt_field(rt, field))
        return LUTRT_ERR_UNSUPPORTED;
    rt->update = NULL;
    rt->conditions = 0;
    begin(rt, field, state);
    return finish(lutrt_poll(rt), rt);
}

enum lutrt_status lutrt_power_off(struct lutrt *rt)
{
    return run(rt, LUTRT_FIELD_POWER_OFF, rt->kept.state & ~(unsigned)POWERED);
}

enum lutrt_status lutrt_sleep(struct lutrt *rt)
{
    unsigned keeps = rt->traits & LUTRT_TRAIT_SLEEP_KEEPS_PICTURE;

    return run(rt, LUTRT_FIELD_SLEEP, (rt->kept.state & keeps) | ASLEEP);
}

enum lutrt_status lutrt_read_temperature(struct lutrt *rt)
{
    if (!rt->port->read)
        return LUTRT_ERR_UNSUPPORTED;
    return run(rt, LUTRT_FIELD_TEMPERATURE, rt->kept.state & PICTURE_KEPT);
}

/* ---- Planning an update ------------------------------------------------- */

/* Chooses a mode's band for the update's temperature: the first that reaches
 * so high, or else the last. Gives its flags, or 0 if there is no such mode. */
static unsigned choose_band(struct lutrt *rt, unsigned mode)
{
    const struct lutrt_update *update = rt->update;
    int celsius = update->options & LUTRT_USE_CELSIUS ? update->celsius
                                                      : (int)ROOM_CELSIUS;
    unsigned flags = 0;

    rt->mode = (uint8_t)mode;
    for (unsigned band = LUTRT_HEADER_SIZE;; band += LUTRT_BAND_SIZE) {
        unsigned head = lutrt_field(rt, band + LUTRT_BAND_MODE);
        unsigned range = lutrt_field(rt, band + LUTRT_BAND_LOWEST);

        if ((uint8_t)head == 0)
            return flags;
        if ((uint8_t)head != mode + 1)
            continue;
        rt->band = (uint16_t)(band + LUTRT_BAND_SEQUENCE);
        flags = head >> 8 | OUTSIDE;
        if (celsius <= (int8_t)(range >> 8))
            return celsius < (int8_t)range ? flags : flags - OUTSIDE;
    }
}

/* An area's start and its length along an axis. The axis is 0 for x and 2 for
 * y: so far apart are they in an area, in `edges` and in a pack's header. */
static uint32_t area_field(const struct lutrt_area *area, size_t offset)
{
    return *(const uint16_t *)(const void *)((const char *)area + offset);
}

#define START(area, axis)                                                      \
    area_field(area, offsetof(struct lutrt_area, x) + (axis))
#define LENGTH(area, axis)                                                     \
    area_field(area, offsetof(struct lutrt_area, width) + (axis))

/* Clips the window and widens it to the controller's alignment. `whole` is all
 * ones to widen it to the whole panel, and else 0. */
static enum lutrt_status place_window(struct lutrt *rt, uint32_t whole)
{
    const struct lutrt_area *picture = &rt->update->picture;
    const struct lutrt_area *window =
        rt->update->window.width ? &rt->update->window : picture;
    uint32_t mask = whole | (uint8_t)lutrt_field(rt, LUTRT_FIELD_ALIGNMENT);

    rt->conditions = 0;
    for (unsigned axis = LUTRT_X_FIRST; axis <= LUTRT_Y_FIRST; axis += 2) {
        uint32_t limit = lutrt_field(rt, LUTRT_FIELD_WIDTH + axis);
        uint32_t first = START(window, axis);
        uint32_t end = first + LENGTH(window, axis);
        uint32_t wide_first = first & ~mask;
        uint32_t wide_last = (end - 1) | mask;

        if (first >= end || first >= limit)
            return LUTRT_ERR_WINDOW;
        limit--;
        if (wide_last > limit)
            wide_last = limit;
        if (wide_first < first || wide_last >= end)
            rt->report |= LUTRT_DID_WIDEN;
        if (wide_last - wide_first != limit)
            rt->conditions = WINDOW;
        if (wide_first < START(picture, axis) ||
            wide_last >= START(picture, axis) + LENGTH(picture, axis))
            return whole ? LUTRT_ERR_NEEDS_FULL : LUTRT_ERR_WINDOW;
        rt->edges[axis] = (uint16_t)wide_first;
        rt->edges[axis + 1] = (uint16_t)wide_last;
        mask = whole;
    }
    rt->edges[WINDOW_LEFT] = rt->edges[LUTRT_X_FIRST];
    rt->edges[WINDOW_RIGHT] = rt->edges[LUTRT_X_LAST];
    return LUTRT_OK;
}

static bool too_soon(struct lutrt *rt)
{
    uint32_t spent = now_ms(rt) - rt->kept.updated_ms;
    uint32_t interval =
        lutrt_field(rt, LUTRT_FIELD_INTERVAL_S) * UINT32_C(1000);

    rt->wait_ms = interval - spent;
    return spent < interval && rt->kept.updated_ms != 0;
}

/* What an update comes to, once the safe defaults have had their say. */
struct choice {
    unsigned flags;        /* of the band */
    unsigned due;          /* why all of the panel is refreshed, as a report */
    unsigned fast_updates; /* counting this one, if it stays a fast one */
};

static enum lutrt_status choose_mode(struct lutrt *rt,
                                     const struct lutrt_update *update,
                                     struct choice *choice)
{
    choice->flags = choose_band(rt, update->mode);
    if (!choice->flags)
        return LUTRT_ERR_MODE;

    unsigned budget_and_full_mode = lutrt_field(rt, LUTRT_FIELD_BUDGET);
    choice->fast_updates = rt->kept.fast_updates;
    choice->due =
        update->options & LUTRT_SKIP_FULL ? 0 : ~rt->kept.state & PICTURE_KEPT;
    rt->report =
        ~update->options & (LUTRT_DID_ASSUME_25C | LUTRT_DID_POWER_OFF);
    if (choice->flags & LUTRT_BAND_FAST) {
        if (choice->fast_updates > (uint8_t)budget_and_full_mode)
            choice->due |= ~update->options & LUTRT_DID_FULL_FOR_BUDGET;
        else
            choice->fast_updates++;
        unsigned reasons =
            choice->due &
            ~(choice->flags / LUTRT_BAND_NO_OLD_PICTURE * PICTURE_KEPT);
        rt->report |= (uint8_t)reasons;
        if (reasons)
            choice->flags = choose_band(rt, budget_and_full_mode >> 8);
        if (!choice->flags)
            return LUTRT_ERR_NEEDS_FULL;
    }
    rt->report |= choice->flags & OUTSIDE;
    return choice->flags & ~update->options & OUTSIDE ? LUTRT_ERR_TEMPERATURE
                                                      : LUTRT_OK;
}

enum lutrt_status lutrt_start(struct lutrt *rt,
                              const struct lutrt_update *update)
{
    struct choice choice;

    if (rt->at)
        return LUTRT_ERR_IN_PROGRESS;
    rt->update = update;

    enum lutrt_status status = choose_mode(rt, update, &choice);
    if (status != LUTRT_OK)
        return status;

    unsigned flags = choice.flags;
    bool whole = choice.due | (flags & LUTRT_BAND_NO_WINDOWS);
    status = place_window(rt, whole ? UINT32_MAX : 0);
    if (status != LUTRT_OK)
        return status;
    if (too_soon(rt) && !(rt->update->options & LUTRT_IGNORE_INTERVAL))
        return LUTRT_ERR_TOO_SOON;

    rt->kept.fast_updates =
        (uint8_t)(flags & LUTRT_BAND_FAST ? choice.fast_updates : 0);
    if (rt->conditions) /* a window cannot make up for a lost picture */
        flags &= rt->kept.state;
    begin(rt, rt->band,
          (flags & PICTURE_KEPT) | (rt->update->options & POWERED));
    return lutrt_poll(rt);
}

enum lutrt_status lutrt_show(struct lutrt *rt,
                             const struct lutrt_update *update)
{
    return finish(lutrt_start(rt, update), rt);
}
