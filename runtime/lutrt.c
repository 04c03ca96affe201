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
    WAITING = 0x80,   /* among the conditions: `since_ms` is running */

    PICTURE_KEPT = 1 << LUTRT_IF_PICTURE_KEPT,
    ASLEEP = 1 << LUTRT_IF_ASLEEP,
    POWERED = 1 << LUTRT_IF_POWERED,
    UPDATED = 1 << LUTRT_IF_UPDATED,
    KEEP_POWER = 1 << LUTRT_IF_KEEP_POWER,
    LOADED = 1 << LUTRT_IF_LOADED,
    WINDOW = 1 << LUTRT_IF_WINDOW
};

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
    if (rt->at < rt->size)
        return byte_at(rt, rt->at++);
    rt->fault = LUTRT_ERR_PACK;
    return 0;
}

static unsigned next_word(struct lutrt *rt)
{
    unsigned low = next_byte(rt);

    return low | next_byte(rt) << 8;
}

enum lutrt_status lutrt_open(struct lutrt *rt, const struct lutrt_port *port,
                             const void *pack, size_t size)
{
    enum lutrt_status status = LUTRT_ERR_PACK;
    uint32_t crc = 0xFFFFFFFFUL;

    rt->kept.updated_ms = 0;
    rt->kept.fast_updates = rt->kept.state = 0;
    rt->fault = rt->result = rt->conditions = rt->depth = 0;
    rt->loaded = 0;
    rt->port = port;
    rt->pack = (const uint8_t *)pack;
    rt->size = size < LUTRT_HEADER_SIZE ? 0 : LUTRT_HEADER_SIZE;

    unsigned stated = lutrt_field(rt, LUTRT_FIELD_SIZE);
    unsigned version = lutrt_field(rt, LUTRT_FIELD_VERSION);
    if (lutrt_field(rt, LUTRT_FIELD_MAGIC) == LUTRT_MAGIC_LU &&
        (uint8_t)version == LUTRT_MAGIC_T) {
        if (version >> 8 != LUTRT_PACK_VERSION) {
            status = LUTRT_ERR_VERSION;
        } else if (stated <= size) {
            rt->size = (uint16_t)stated;
            for (unsigned at = 0; at < stated; at++)
                crc = lutrt_crc_step(crc, byte_at(rt, at));
            if (crc == CRC_RESIDUE)
                return LUTRT_OK;
        }
    }
    rt->size = 0;
    return status;
}

/* ---- Operations --------------------------------------------------------- */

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

static void send_from_pack(struct lutrt *rt, enum lutrt_dc dc, uint8_t *block,
                           unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        block[i] = (uint8_t)next_byte(rt);
    send(rt, dc, block, size);
}

static uint8_t edge_byte(struct lutrt *rt, unsigned op)
{
    int edge = rt->edges[op & 3];
    unsigned form = op >> 2 & 3;

    if (op >= LUTRT_OP_EDGE_FROM)
        edge -= (int16_t)next_word(rt);
    if (edge < 0)
        edge = -edge;
    return (uint8_t)(edge >> form * (form + 2)); /* by 0, 3 or 8 bits */
}

/* Sends the current columns of each row of the window. */
static void send_plane(struct lutrt *rt, unsigned out_bits, uint8_t *block)
{
    const struct lutrt_update *update = rt->update;
    unsigned map = next_word(rt);

    if (!update) {
        rt->fault = LUTRT_ERR_PACK;
        return;
    }
    unsigned bits = 1 + (update->options & LUTRT_TWO_BITS);
    map = (uint8_t)(bits == 2 ? map >> 8 : map);
    for (unsigned y = rt->edges[LUTRT_Y_FIRST];
         y <= rt->edges[LUTRT_Y_LAST] && !rt->fault; y++) {
        unsigned line = y - update->picture.y;
        const uint8_t *row =
            update->row ? update->row(update->context, line) : update->pixels;
        unsigned at = (rt->edges[LUTRT_X_FIRST] - update->picture.x) * bits;
        unsigned last = (rt->edges[LUTRT_X_LAST] - update->picture.x) * bits;

        if (!row) {
            rt->fault = LUTRT_ERR_PICTURE;
            return;
        }
        if (!update->row)
            row += line * ((update->picture.width * bits + 7) / 8);
        if (map == LUTRT_MAP_AS_IS && at % 8 == 0) {
            send(rt, LUTRT_DATA, row + at / 8, (last - at) / 8 + 1);
            continue;
        }
        while (at <= last) {
            unsigned size = 0;

            while (at <= last && size < BLOCK_SIZE) {
                unsigned byte = 1; /* full when this bit has moved out */

                for (; byte <= UINT8_MAX; at += bits) {
                    byte <<= out_bits;
                    if (at <= last) {
                        unsigned pixel =
                            (uint8_t)(row[at / 8] << at % 8) >> (8 - bits);

                        byte |= map >> 2 * pixel & 3;
                    }
                }
                block[size++] = (uint8_t)byte;
            }
            send(rt, LUTRT_DATA, block, size);
        }
    }
}

/* Narrows the window to one chip's columns. False if it has none of them. */
static bool select_columns(struct lutrt *rt)
{
    unsigned first = next_word(rt);
    unsigned last = next_word(rt);

    if (first < rt->left)
        first = rt->left;
    if (last > rt->right)
        last = rt->right;
    if (first > last)
        return false;
    rt->edges[LUTRT_X_FIRST] = (uint16_t)first;
    rt->edges[LUTRT_X_LAST] = (uint16_t)last;
    return true;
}

static uint32_t now_ms(const struct lutrt *rt)
{
    return rt->port->now_ms(rt->port->context);
}

/* How long a delay or a wait for BUSY has still to go, as far as is known. */
static uint32_t time_left(struct lutrt *rt, unsigned op)
{
    const struct lutrt_port *port = rt->port;
    uint32_t ms = (uint32_t)next_byte(rt) << (op & LUTRT_ARGUMENT_MASK);
    uint32_t spent = now_ms(rt);

    if (!(rt->conditions & WAITING))
        rt->since_ms = spent;
    spent -= rt->since_ms;
    if (op < LUTRT_OP_WAIT || !port->read_busy)
        return spent < ms ? ms - spent : 0;
    if (spent < LUTRT_SETTLE_MS)
        return LUTRT_SETTLE_MS - spent;

    int level = port->read_busy(port->context);
    check_port(rt, level);
    if (level != !!(byte_at(rt, LUTRT_FIELD_TRAITS) & LUTRT_TRAIT_BUSY_HIGH))
        return 0;
    if (spent > 2 * ms)
        rt->fault = LUTRT_ERR_TIMEOUT;
    return 1;
}

static void call(struct lutrt *rt)
{
    unsigned target = next_word(rt);

    if (rt->depth == LUTRT_CALL_DEPTH || ++rt->calls == 0) {
        rt->fault = LUTRT_ERR_PACK;
        return;
    }
    rt->returns[rt->depth++ - 1] = rt->at;
    rt->at = (uint16_t)target;
}

/* Runs one operation. One that has to wait is left to be run again. */
static void step(struct lutrt *rt)
{
    const struct lutrt_port *port = rt->port;
    uint8_t block[BLOCK_SIZE];
    unsigned op = next_byte(rt);
    unsigned argument = op & LUTRT_ARGUMENT_MASK;

    if (op == LUTRT_OP_END) {
        if (--rt->depth)
            rt->at = rt->returns[rt->depth - 1];
    } else if (op < LUTRT_OP_DELAY) {
        send_from_pack(rt, LUTRT_COMMAND, block, op / LUTRT_OP_COMMAND);
        send_from_pack(rt, LUTRT_DATA, block, op & LUTRT_COUNT_MASK);
    } else if (op < LUTRT_OP_EDGE) {
        rt->wait_ms = time_left(rt, op);
        rt->conditions &= (uint8_t)~WAITING;
        if (rt->wait_ms) {
            rt->conditions |= WAITING;
            rt->at -= 2;
        }
    } else if (op < LUTRT_OP_IF) {
        block[0] = edge_byte(rt, op);
        send(rt, LUTRT_DATA, block, 1);
    } else if (op < LUTRT_OP_CALL) {
        bool holds = op >= LUTRT_OP_COLUMNS
                         ? select_columns(rt)
                         : (rt->conditions >> argument % LUTRT_IF_NOT & 1) !=
                               argument / LUTRT_IF_NOT;

        for (unsigned skip = next_byte(rt); skip && !holds; skip--)
            next_byte(rt);
    } else if (op < LUTRT_OP_PLANE) {
        call(rt);
    } else if (op < LUTRT_OP_PIN) {
        send_plane(rt, 1 + (op & 1), block);
    } else if (op < LUTRT_OP_READ) {
        check_port(rt, port->set_pin(port->context,
                                     (enum lutrt_pin)(op >> 1 & 1), op & 1));
    } else if (op < LUTRT_OP_LIMIT && port->read) {
        check_port(rt, port->read(port->context, block, 1));
        rt->celsius = (int8_t)((block[0] & next_byte(rt)) * argument);
    } else {
        rt->fault = LUTRT_ERR_PACK;
    }
}

/* ---- Sequences ---------------------------------------------------------- */

/* `field` holds the sequence's place. `state` is how it will leave the panel.
 */
static void begin(struct lutrt *rt, unsigned field, unsigned conditions,
                  unsigned state)
{
    rt->conditions = (uint8_t)(rt->kept.state | conditions);
    rt->kept.state = (uint8_t)state;
    rt->at = (uint16_t)lutrt_field(rt, field);
    rt->fault = rt->calls = 0;
    rt->depth = 1;
}

enum lutrt_status lutrt_poll(struct lutrt *rt)
{
    while (rt->depth) {
        step(rt);
        if (rt->fault && rt->result) {
            rt->depth = 0;
        } else if (rt->fault) {
            rt->result = rt->fault;
            rt->loaded = 0;
            rt->update = NULL;
            begin(rt, LUTRT_FIELD_ABORT, POWERED, rt->kept.state & UPDATED);
        } else if (rt->conditions & WAITING) {
            return LUTRT_PENDING;
        } else if (!rt->depth && rt->update) {
            rt->kept.updated_ms = now_ms(rt);
            rt->kept.state |= UPDATED;
        }
    }
    return (enum lutrt_status)rt->result;
}

static enum lutrt_status finish(struct lutrt *rt, enum lutrt_status status)
{
    while (status == LUTRT_PENDING) {
        rt->port->delay_ms(rt->port->context, rt->wait_ms);
        status = lutrt_poll(rt);
    }
    return status;
}

/* Runs a sequence that is no update. Each leaves the rails off. */
static enum lutrt_status run(struct lutrt *rt, unsigned field, unsigned state)
{
    if (rt->depth)
        return LUTRT_ERR_IN_PROGRESS;
    if (field != LUTRT_FIELD_POWER_OFF)
        rt->loaded = 0;
    rt->update = NULL;
    rt->result = LUTRT_OK;
    begin(rt, field, 0, state & ~(unsigned)POWERED);
    return finish(rt, lutrt_poll(rt));
}

enum lutrt_status lutrt_power_off(struct lutrt *rt)
{
    return run(rt, LUTRT_FIELD_POWER_OFF, rt->kept.state);
}

enum lutrt_status lutrt_sleep(struct lutrt *rt)
{
    unsigned keeps =
        byte_at(rt, LUTRT_FIELD_TRAITS) & LUTRT_TRAIT_SLEEP_KEEPS_PICTURE;

    return run(rt, LUTRT_FIELD_SLEEP,
               (rt->kept.state & (keeps | UPDATED)) | ASLEEP);
}

enum lutrt_status lutrt_read_temperature(struct lutrt *rt)
{
    if (!rt->port->read || !lutrt_field(rt, LUTRT_FIELD_TEMPERATURE))
        return LUTRT_ERR_UNSUPPORTED;
    return run(rt, LUTRT_FIELD_TEMPERATURE, rt->kept.state & ~(unsigned)ASLEEP);
}

/* ---- Planning an update ------------------------------------------------- */

/* The place of the mode's band that is nearest to the temperature, or 0. */
static unsigned find_band(struct lutrt *rt, int celsius)
{
    unsigned found = 0;
    int nearest = INT16_MAX;

    rt->at = LUTRT_HEADER_SIZE;
    for (;;) {
        unsigned band = rt->at;
        unsigned mode = (uint8_t)next_word(rt);
        int below = (int8_t)next_byte(rt) - celsius;
        int above = celsius - (int8_t)next_byte(rt);
        int distance = below > above ? below : above;

        next_word(rt);
        if (mode == LUTRT_NO_MODE || rt->fault)
            break;
        if (mode == rt->mode && distance < nearest) {
            nearest = distance;
            found = band;
        }
    }
    rt->report &= (uint8_t)~LUTRT_DID_NEAREST_BAND;
    if (nearest > 0)
        rt->report |= LUTRT_DID_NEAREST_BAND;
    return found;
}

/* Clips and widens one axis of the window. False if nothing is left of it, or
 * if the picture does not cover it. */
static bool place_axis(struct lutrt *rt, unsigned axis, uint32_t first,
                       uint32_t count, unsigned align)
{
    const struct lutrt_area *picture = &rt->update->picture;
    uint32_t from = axis ? picture->y : picture->x;
    uint32_t to = from + (axis ? picture->height : picture->width);
    uint32_t limit = lutrt_field(rt, LUTRT_FIELD_WIDTH + axis);
    uint32_t end = first + count;
    uint32_t wide_end = (end + align) & ~(uint32_t)align;
    uint32_t wide_first = first & ~(uint32_t)align;

    if (wide_end > limit)
        wide_end = limit;
    if (wide_first < first || wide_end > end)
        rt->report |= LUTRT_DID_WIDEN;
    if (wide_first || wide_end < limit)
        rt->conditions |= WINDOW;
    rt->edges[axis] = (uint16_t)wide_first;
    rt->edges[axis + 1] = (uint16_t)(wide_end - 1);
    return count && first < wide_end && from <= wide_first && wide_end <= to;
}

static bool place_window(struct lutrt *rt, bool whole)
{
    const struct lutrt_area *window =
        rt->update->window.width ? &rt->update->window : &rt->update->picture;
    unsigned all = whole ? UINT16_MAX : 0;

    rt->conditions = 0;
    return place_axis(rt, LUTRT_X_FIRST, window->x, window->width,
                      all | byte_at(rt, LUTRT_FIELD_TRAITS + 1)) &&
           place_axis(rt, LUTRT_Y_FIRST, window->y, window->height, all);
}

enum lutrt_status lutrt_start(struct lutrt *rt,
                              const struct lutrt_update *update)
{
    unsigned options = update->options;
    int celsius = options & LUTRT_USE_CELSIUS ? update->celsius : ROOM_CELSIUS;
    unsigned budget = byte_at(rt, LUTRT_FIELD_BUDGET);
    unsigned state = rt->kept.state;
    unsigned due = 0;

    if (rt->depth)
        return LUTRT_ERR_IN_PROGRESS;
    rt->update = update;
    rt->mode = update->mode;
    rt->fault = 0;
    rt->report = ~options & (LUTRT_DID_ASSUME_25C | LUTRT_DID_POWER_OFF);
    unsigned band = find_band(rt, celsius);
    if (!band)
        return rt->fault ? LUTRT_ERR_PACK : LUTRT_ERR_MODE;
    unsigned flags = byte_at(rt, band + LUTRT_BAND_FLAGS);
    if (!place_window(rt, flags & LUTRT_BAND_NO_WINDOWS))
        return LUTRT_ERR_WINDOW;

    if (flags & LUTRT_BAND_FAST && budget && rt->kept.fast_updates >= budget)
        due = LUTRT_DID_FULL_FOR_BUDGET;
    if (!(state & PICTURE_KEPT) && (flags & LUTRT_BAND_FAST || rt->conditions))
        due |= LUTRT_DID_FULL_FOR_PICTURE;
    if (due && !(options & LUTRT_SKIP_FULL)) {
        rt->report |= (uint8_t)due;
        if (flags & LUTRT_BAND_FAST)
            rt->mode = (uint8_t)byte_at(rt, LUTRT_FIELD_BUDGET + 1);
        band = find_band(rt, celsius);
        flags = byte_at(rt, band + LUTRT_BAND_FLAGS);
        if (!band || !place_window(rt, true))
            return LUTRT_ERR_NEEDS_FULL;
    }
    if (rt->report & ~options & LUTRT_DID_NEAREST_BAND)
        return LUTRT_ERR_TEMPERATURE;

    uint32_t interval =
        lutrt_field(rt, LUTRT_FIELD_INTERVAL_S) * UINT32_C(1000);
    uint32_t spent = now_ms(rt) - rt->kept.updated_ms;
    rt->wait_ms = interval - spent;
    if (state & UPDATED && spent < interval &&
        !(options & LUTRT_IGNORE_INTERVAL))
        return LUTRT_ERR_TOO_SOON;

    unsigned conditions = rt->conditions;
    if (!(flags & LUTRT_BAND_FAST))
        rt->kept.fast_updates = 0;
    else if (rt->kept.fast_updates < budget)
        rt->kept.fast_updates++;
    if (!conditions)
        state |= PICTURE_KEPT;
    state &= (flags & LUTRT_BAND_KEEPS_PICTURE) | UPDATED;
    if (options & LUTRT_KEEP_POWER) {
        conditions |= KEEP_POWER;
        state |= POWERED;
    }
    if (rt->loaded == band)
        conditions |= LOADED;
    rt->loaded = (uint16_t)band;
    rt->left = rt->edges[LUTRT_X_FIRST];
    rt->right = rt->edges[LUTRT_X_LAST];
    rt->result = LUTRT_OK;
    begin(rt, band + LUTRT_BAND_SEQUENCE, conditions, state);
    return lutrt_poll(rt);
}

enum lutrt_status lutrt_show(struct lutrt *rt,
                             const struct lutrt_update *update)
{
    return finish(rt, lutrt_start(rt, update));
}
