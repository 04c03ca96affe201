#include "fit/shape.h"

/* The effort of a link: enough to keep their memory to some tens of MB. */
enum { LINK_EFFORT = 16 };

/* Whether these frames are whole periods of a cycle that is known. */
static bool is_known_cycle(const struct shapes *shapes, uint32_t start,
                           uint32_t period)
{
    for (const struct link *link = cycles_at(shapes, start); link;
         link = link->next)
        if (link->cycle.start <= start && start + period <= link->cycle.end &&
            period % link->cycle.period == 0)
            return true;
    return false;
}

static void try_cycle(struct context *ctx, struct shapes *shapes,
                      uint32_t frame, uint32_t period)
{
    const struct strip *strip = shapes->strip;
    struct cycle cycle = {
        frame - strip_match_before(strip, frame, period),
        frame + strip_match_after(strip, frame, period) + period, period};
    uint32_t first = strip->piece_at[cycle.start];

    *shapes->effort -= strip->piece_at[cycle.end - period] - first;
    if (cycle.end - cycle.start < 2 * period)
        return;
    uint32_t count = strip->piece_at[cycle.end - 1] - first + 1;
    struct link *links = mem_alloc(ctx, count, sizeof *links);

    *shapes->effort -= (int64_t)count * LINK_EFFORT;
    for (uint32_t i = 0; i < count; i++) {
        links[i] = (struct link){cycle, shapes->cycles[first + i]};
        shapes->cycles[first + i] = &links[i];
    }
}

/* A cycle of n pieces a period has n - 1 piece starts in a row that recur in it
 * a period later, so looking at every (n - 1)th one misses none. */
static void find_cycles(struct context *ctx, struct shapes *shapes, uint32_t n)
{
    const struct strip *strip = shapes->strip;

    for (uint32_t i = 0; i + n < strip->count && *shapes->effort >= 0;
         i += n - 1) {
        struct piece piece = strip->pieces[i];
        struct piece later = strip->pieces[i + n];

        if (piece.symbol == later.symbol &&
            !is_known_cycle(shapes, piece.start, later.start - piece.start))
            try_cycle(ctx, shapes, piece.start, later.start - piece.start);
    }
}

struct shapes shapes_new(struct context *ctx, const struct strip *strip,
                         int64_t *effort)
{
    const struct capacity *capacity = strip->capacity;
    struct shapes shapes = {.strip = strip, .effort = effort};
    uint32_t most_pieces =
        capacity->states * capacity->slots * capacity->max_state_runs;

    shapes.cycles = mem_alloc(ctx, strip->count + 1, sizeof *shapes.cycles);
    for (unsigned i = 0; i < capacity->slots; i++)
        shapes.state_frames += capacity->max_frames[i];
    for (uint32_t n = 2; n <= MIN(most_pieces, strip->count); n++)
        find_cycles(ctx, &shapes, n);
    return shapes;
}

static uint32_t fill_slots(const struct strip *strip, uint32_t start,
                           uint32_t end, struct state *state)
{
    *state = (struct state){.runs = 1};
    for (unsigned i = 0; i < strip->capacity->slots && start < end; i++) {
        uint32_t frames = MIN(piece_end(strip, start), end) - start;

        state->slots[i].frames =
            (uint16_t)MIN(frames, strip->capacity->max_frames[i]);
        start += state->slots[i].frames;
    }
    return start;
}

uint32_t shape_reach(const struct strip *strip, uint32_t start)
{
    struct state state;

    return fill_slots(strip, start, strip->frames, &state);
}

static bool fill_runs(const struct strip *strip, uint32_t start, uint32_t end,
                      uint32_t runs, struct state *state)
{
    uint32_t run_end = start + (end - start) / runs;

    if (runs > strip->capacity->max_state_runs ||
        fill_slots(strip, start, run_end, state) < run_end)
        return false;
    state->runs = (uint16_t)runs;
    return true;
}

static bool shape_steady_state(const struct shapes *shapes, uint32_t start,
                               uint32_t end, struct state *state)
{
    uint32_t frames = end - start;

    for (uint32_t runs = (frames - 1) / shapes->state_frames + 1;
         runs <= shapes->strip->capacity->max_state_runs; runs++) {
        --*shapes->effort;
        if (frames % runs == 0)
            return fill_runs(shapes->strip, start, end, runs, state);
    }
    return false;
}

bool shape_state(const struct shapes *shapes, uint32_t start, uint32_t end,
                 struct state *state)
{
    const struct strip *strip = shapes->strip;

    --*shapes->effort;
    if (end <= piece_end(strip, start))
        return shape_steady_state(shapes, start, end, state);
    if (fill_runs(strip, start, end, 1, state))
        return true;
    for (const struct link *link = cycles_at(shapes, start); link;
         link = link->next) {
        struct cycle cycle = link->cycle;

        if (cycle.start <= start && end <= cycle.end &&
            (end - start) % cycle.period == 0 &&
            fill_runs(strip, start, end, (end - start) / cycle.period, state))
            return true;
    }
    return false;
}

static bool state_may_repeat(const struct shapes *shapes, struct cycle cycle)
{
    const struct strip *strip = shapes->strip;

    return strip->piece_at[cycle.start + cycle.period] -
               strip->piece_at[cycle.start] <=
           strip->capacity->slots;
}

/* No state that begins at `start` goes further than this. */
static uint32_t latest_end(const struct shapes *shapes, uint32_t start)
{
    uint32_t end =
        MAX(shape_reach(shapes->strip, start), piece_end(shapes->strip, start));

    for (const struct link *link = cycles_at(shapes, start); link;
         link = link->next)
        if (link->cycle.start <= start && state_may_repeat(shapes, link->cycle))
            end = MAX(end, link->cycle.end);
    return end;
}

/* No state that ends at `end` begins sooner than this. */
static uint32_t earliest_start(const struct shapes *shapes, uint32_t end)
{
    const struct strip *strip = shapes->strip;
    uint32_t start = end;

    for (unsigned i = strip->capacity->slots; i > 0 && start > 0; i--)
        start -= MIN(start - piece_start(strip, start - 1),
                     strip->capacity->max_frames[i - 1]);
    start = MIN(start, piece_start(strip, end - 1));
    for (const struct link *link = cycles_at(shapes, end - 1); link;
         link = link->next)
        if (end <= link->cycle.end && state_may_repeat(shapes, link->cycle))
            start = MIN(start, link->cycle.start);
    return start;
}

bool shape_group(const struct shapes *shapes, uint32_t start, uint32_t end,
                 struct group *group)
{
    if (shape_state(shapes, start, end, &group->states[0]))
        return true;
    if (shapes->strip->capacity->states == 1)
        return false;
    uint32_t first = MAX(earliest_start(shapes, end), start + 1);

    for (uint32_t cut = MIN(latest_end(shapes, start), end - 1); cut >= first;
         cut--)
        if (shape_state(shapes, start, cut, &group->states[0]) &&
            shape_state(shapes, cut, end, &group->states[1]))
            return true;
    return false;
}
