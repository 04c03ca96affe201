/* Every list of actions becomes a routine, and equal routines are one. A
 * routine is written apart and called where that saves bytes, and in line where
 * it does not. */
#include "program/bytecode.h"

#include <string.h>

#include "program/planes.h"

enum {
    CALL_SIZE = 3,
    BUCKETS = 1024,
    MAX_SKIP = UINT8_MAX,
    MAX_TIME_SHIFT = LUTRT_ARGUMENT_MASK,
    /* One level of calls is kept for a body that is too long to skip. */
    MAX_HEIGHT = LUTRT_CALL_DEPTH - 1,
    MAX_SHARED_HEIGHT = MAX_HEIGHT - 1
};

/* A routine inside another, which follows `at` of that one's own bytes. */
struct part {
    size_t at;
    struct routine *routine;
    bool guarded; /* its length goes first, for the operation before to skip */
};

struct routine {
    struct buffer bytes;
    LIST(struct part) parts;
    struct origin origin;
    struct routine *next; /* in its bucket */
    unsigned uses;
    bool is_script;
    /* Set by lay_out(): */
    bool laid_out;
    struct buffer code; /* with its parts in line or called */
    unsigned height;    /* the depth of the calls that it makes */
    size_t calls;       /* that it makes, at any depth */
    size_t offset;      /* 0 until it is written apart */
};

struct bytecode {
    struct context *ctx;
    struct routine *buckets[BUCKETS];
};

struct bytecode *bytecode_new(struct context *ctx)
{
    struct bytecode *code = NEW(ctx, struct bytecode);

    code->ctx = ctx;
    return code;
}

void bytecode_add_word(struct buffer *out, size_t word)
{
    buffer_add_byte(out, word & UINT8_MAX);
    buffer_add_byte(out, word >> 8 & UINT8_MAX);
}

/* A time is a byte and a shift. A wait is rounded up; a delay is exact. */
static void encode_time(struct buffer *out, const struct action *action)
{
    bool wait = action->kind == ACTION_WAIT;

    for (uint32_t ms = action->ms; ms > 0;) {
        unsigned shift = 0;

        while ((ms - 1) >> shift >= UINT8_MAX)
            shift++;
        if (shift > MAX_TIME_SHIFT) {
            diag_error(out->ctx, action->origin,
                       "a pack cannot wait for longer than %d s, and this "
                       "refresh may take %u s",
                       (UINT8_MAX << MAX_TIME_SHIFT) / 1000, ms / 1000);
            diag_help(out->ctx, "shorten the waveform");
            return;
        }

        uint32_t count = wait ? ((ms - 1) >> shift) + 1 : ms >> shift;
        buffer_add_byte(out, (wait ? LUTRT_OP_WAIT : LUTRT_OP_DELAY) | shift);
        buffer_add_byte(out, count);
        ms -= MIN(ms, count << shift);
    }
}

static void encode_pin(struct buffer *out, enum lutrt_pin pin, bool level)
{
    buffer_add_byte(out, LUTRT_OP_PIN | pin << 1 | level);
}

static void encode_edge(struct buffer *out, const struct action *action)
{
    unsigned op = action->edge.from ? LUTRT_OP_EDGE_FROM : LUTRT_OP_EDGE;

    buffer_add_byte(out, op | action->edge.form << 2 | action->edge.which);
    if (action->edge.from)
        bytecode_add_word(out, (uint16_t)action->edge.from);
}

/* A picture can go out as it is, unless the last byte of its rows would carry
 * pixels from past the end of their columns. */
static void encode_plane(struct buffer *out, const struct action *action,
                         bool ends_on_byte)
{
    enum { ONE_BIT_AS_IS = LUTRT_MAP_AS_IS & 0x0F };
    const uint8_t *maps = action->plane.maps;
    unsigned bits = plane_bits(action->plane.which);
    bool as_is = bits == 1 && maps[0] == ONE_BIT_AS_IS && ends_on_byte;

    buffer_add_byte(out, LUTRT_OP_PLANE | (bits - 1));
    buffer_add_byte(out, as_is ? LUTRT_MAP_AS_IS : maps[0]);
    buffer_add_byte(out, maps[1]);
}

/* Encodes a command or a byte, with the bytes that follow. Gives their count.
 */
static size_t encode_bytes(struct buffer *out, const struct action *first,
                           size_t left)
{
    size_t command = first->kind == ACTION_COMMAND;
    size_t count = command;

    while (count < left && count - command < LUTRT_COUNT_MASK &&
           first[count].kind == ACTION_BYTE)
        count++;
    buffer_add_byte(out, (command ? LUTRT_OP_COMMAND : LUTRT_OP_DATA) |
                             (unsigned)(count - command));
    for (size_t i = 0; i < count; i++)
        buffer_add_byte(out, first[i].byte);
    return count;
}

static void encode_step(struct buffer *out, const struct action *action,
                        bool ends_on_byte)
{
    switch (action->kind) {
    case ACTION_EDGE:
        encode_edge(out, action);
        break;
    case ACTION_PLANE:
        encode_plane(out, action, ends_on_byte);
        break;
    case ACTION_RESET:
        encode_pin(out, LUTRT_PIN_RESET, false);
        encode_time(out, action);
        encode_pin(out, LUTRT_PIN_RESET, true);
        break;
    case ACTION_PUMP:
        encode_pin(out, LUTRT_PIN_PUMP, action->on);
        break;
    case ACTION_READ:
        buffer_add_byte(out, LUTRT_OP_READ | action->read.degrees);
        buffer_add_byte(out, action->read.mask);
        break;
    default:
        encode_time(out, action);
    }
}

static void encode_guard(struct buffer *out, const struct action *action)
{
    if (action->kind == ACTION_IF) {
        buffer_add_byte(out, LUTRT_OP_IF | action->condition |
                                 (action->on ? 0U : LUTRT_IF_NOT));
    } else if (action->kind == ACTION_COLUMNS) {
        buffer_add_byte(out, LUTRT_OP_COLUMNS);
        bytecode_add_word(out, (size_t)action->columns.first);
        bytecode_add_word(out, (size_t)action->columns.last);
    }
}

static bool same_routine(const struct routine *a, const struct routine *b)
{
    if (a->bytes.size != b->bytes.size || a->parts.count != b->parts.count ||
        memcmp(a->bytes.data, b->bytes.data, a->bytes.size) != 0)
        return false;
    for (size_t i = 0; i < a->parts.count; i++) {
        const struct part *x = &a->parts.items[i];
        const struct part *y = &b->parts.items[i];

        if (x->at != y->at || x->routine != y->routine ||
            x->guarded != y->guarded)
            return false;
    }
    return true;
}

/* The routine that equals this one. A new one uses each of its parts. */
static struct routine *intern(struct bytecode *code, struct routine *routine)
{
    uintptr_t hash = 0;

    for (size_t i = 0; i < routine->bytes.size; i++)
        hash = hash * 31 + (uint8_t)routine->bytes.data[i];
    FOR_EACH (const struct part, part, routine->parts)
        hash = hash * 31 + (uintptr_t)part->routine / sizeof *routine;

    struct routine **bucket = &code->buckets[hash % BUCKETS];
    for (struct routine *known = *bucket; known; known = known->next)
        if (same_routine(known, routine))
            return known;
    FOR_EACH (const struct part, part, routine->parts)
        part->routine->uses++;
    routine->next = *bucket;
    *bucket = routine;
    return routine;
}

static struct routine *encode(struct bytecode *code,
                              const struct actions *actions, bool ends_on_byte);

static void encode_body(struct bytecode *code, struct routine *routine,
                        const struct action *action, bool ends_on_byte)
{
    if (action->kind == ACTION_COLUMNS)
        ends_on_byte = action->columns.last % 8 == 7;

    struct routine *body = encode(code, &action->body, ends_on_byte);
    if (body->bytes.size == 0 && body->parts.count == 0)
        return;
    encode_guard(&routine->bytes, action);
    *LIST_ADD(code->ctx, &routine->parts) =
        (struct part){routine->bytes.size, body, action->kind != ACTION_GROUP};
}

static struct routine *encode(struct bytecode *code,
                              const struct actions *actions, bool ends_on_byte)
{
    struct routine *routine = NEW(code->ctx, struct routine);

    routine->bytes = buffer_new(code->ctx);
    for (size_t i = 0; i < actions->count;) {
        const struct action *action = &actions->items[i];

        if (!routine->origin.file)
            routine->origin = action->origin;
        if (action->kind == ACTION_COMMAND || action->kind == ACTION_BYTE) {
            i += encode_bytes(&routine->bytes, action, actions->count - i);
            continue;
        }
        if (action->kind >= ACTION_GROUP)
            encode_body(code, routine, action, ends_on_byte);
        else
            encode_step(&routine->bytes, action, ends_on_byte);
        i++;
    }
    if (routine->bytes.size == 0 && routine->parts.count == 1)
        return routine->parts.items[0].routine;
    return intern(code, routine);
}

struct routine *bytecode_add(struct bytecode *code,
                             const struct actions *script)
{
    struct routine *routine = encode(code, script, true);

    routine->is_script = true;
    return routine;
}

static void lay_out(struct bytecode *code, struct routine *routine,
                    struct buffer *pack);

size_t bytecode_write(struct bytecode *code, struct routine *script,
                      struct buffer *pack)
{
    lay_out(code, script, pack);
    if (!script->offset) {
        script->offset = pack->size;
        buffer_add(pack, script->code.data, script->code.size);
        buffer_add_byte(pack, LUTRT_OP_END);
    }
    return script->offset;
}

static bool call_pays(const struct routine *routine)
{
    size_t size = routine->code.size;
    size_t apart = routine->is_script ? 0 : size + 1;

    return routine->height < MAX_SHARED_HEIGHT &&
           apart + routine->uses * CALL_SIZE < routine->uses * size;
}

static void lay_out_part(struct bytecode *code, struct routine *routine,
                         const struct part *part, struct buffer *pack)
{
    struct routine *inner = part->routine;

    lay_out(code, inner, pack);

    bool called =
        call_pays(inner) || (part->guarded && inner->code.size > MAX_SKIP);
    if (part->guarded)
        buffer_add_byte(&routine->code,
                        called ? CALL_SIZE : (unsigned)inner->code.size);
    if (called) {
        buffer_add_byte(&routine->code, LUTRT_OP_CALL);
        bytecode_add_word(&routine->code, bytecode_write(code, inner, pack));
    } else {
        buffer_add(&routine->code, inner->code.data, inner->code.size);
    }
    routine->height = MAX(routine->height, inner->height + called);
    routine->calls += inner->calls + called;
    if (routine->height > MAX_HEIGHT || routine->calls > LUTRT_MAX_CALLS) {
        diag_error(code->ctx, inner->origin,
                   "these steps take more calls than lutrt follows: %d in an "
                   "update, %d deep",
                   LUTRT_MAX_CALLS, MAX_HEIGHT);
        diag_help(code->ctx, "use `do` less often, and move long steps out of "
                             "an `if` or `columns`");
        routine->height = 0;
        routine->calls = 0;
    }
}

static void lay_out(struct bytecode *code, struct routine *routine,
                    struct buffer *pack)
{
    size_t at = 0;

    if (routine->laid_out)
        return;
    routine->laid_out = true;
    routine->code = buffer_new(code->ctx);
    FOR_EACH (const struct part, part, routine->parts) {
        buffer_add(&routine->code, routine->bytes.data + at, part->at - at);
        at = part->at;
        lay_out_part(code, routine, part, pack);
    }
    buffer_add(&routine->code, routine->bytes.data + at,
               routine->bytes.size - at);
}
