/* Laying time out across pixels or cells. */
#include <math.h>

#include "base/units.h"
#include "view/chart.h"

double window_place(struct window window, int64_t us, int width)
{
    int64_t held_us = MAX(window.from_us, MIN(us, window.to_us));

    return (double)((held_us - window.from_us) * width) /
           (double)(window.to_us - window.from_us);
}

int64_t window_tick_us(struct window window, int count)
{
    static const int steps[] = {1, 2, 5};

    for (int64_t decade = 1;; decade *= 10)
        for (size_t i = 0; i < COUNT_OF(steps); i++)
            if (decade * steps[i] * MAX(count, 1) >=
                window.to_us - window.from_us)
                return decade * steps[i];
}

int64_t window_first_tick_us(struct window window, int64_t tick_us)
{
    return (window.from_us + tick_us - 1) / tick_us * tick_us;
}

char *window_tick_text(struct context *ctx, int64_t us)
{
    return units_format(ctx, UNIT_MILLIONTHS, us * 1000);
}

static bool is_narrow(const struct signal *signal, size_t index,
                      double sharp_us)
{
    return index < signal->count && (double)signal->items[index].us < sharp_us;
}

static void mark_column(struct column *column, const struct pulse *pulse,
                        bool blurred)
{
    if (pulse->mv > column->top_mv) {
        column->top_mv = pulse->mv;
        column->weak = pulse->level == LEVEL_WEAK;
    }
    column->bottom_mv = MIN(column->bottom_mv, pulse->mv);
    column->floating |= pulse->level == LEVEL_FLOAT;
    column->blurred |= blurred;
    column->ended = false;
}

struct column *chart_columns(struct context *ctx, const struct signal *signal,
                             struct window window, int count, double sharp)
{
    struct column *columns = mem_alloc(ctx, (size_t)count, sizeof *columns);
    double sharp_us = sharp * (double)(window.to_us - window.from_us) / count;

    for (int x = 0; x < count; x++)
        columns[x].ended = true;
    for (size_t i = 0; i < signal->count; i++) {
        const struct pulse *pulse = &signal->items[i];
        double from = window_place(window, pulse->start_us, count);
        double to = window_place(window, pulse->start_us + pulse->us, count);
        bool blurred = is_narrow(signal, i, sharp_us) &&
                       is_narrow(signal, i - 1, sharp_us) &&
                       is_narrow(signal, i + 1, sharp_us);
        int first = MIN((int)(blurred ? floor(from) : round(from)), count - 1);
        int end = MAX((int)(blurred ? ceil(to) : round(to)), first + 1);

        for (int x = first; from < to && x < end; x++)
            mark_column(&columns[x], pulse, blurred);
    }
    return columns;
}
