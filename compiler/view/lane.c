/* One row's lane in a picture: its pulses, their lengths and its impulse. */
#include <stdlib.h>

#include "view/parts.h"
#include "view/typeset.h"

/* The narrowest pulse, in pixels, that can be told from its neighbors. */
#define SHARP_PIXELS 1.5

enum { FLOAT_REACH = 3, TICK_SPACING = 11 };

struct place {
    const struct axis *axis;
    const struct figure *figure;
    struct canvas *canvas;
    int middle;
};

static int volts_y(const struct place *place, int32_t mv)
{
    int32_t peak_mv = MAX(place->figure->top_mv, -place->figure->bottom_mv);

    return place->middle -
           (int)divide_rounded((int64_t)mv * LANE_REACH, MAX(peak_mv, 1));
}

/* Fills one column between two lines, as part of the box to its left if that
 * is alike. Each paint has at most two boxes open, one on each side of 0 V. */
static void fill(const struct place *place, enum paint paint, int column,
                 int y, int other_y)
{
    int x = place->axis->left + column;
    struct box slice = {x, MIN(y, other_y), x + 1, MAX(y, other_y)};
    size_t count = place->canvas->boxes[paint].count;

    for (size_t back = 1; back <= MIN(count, 2); back++) {
        struct box *box = &place->canvas->boxes[paint].items[count - back];

        if (box->right == x && box->top == slice.top &&
            box->bottom == slice.bottom) {
            box->right++;
            return;
        }
    }
    canvas_box(place->canvas, paint, slice);
}

static void fill_levels(const struct place *place, int x, struct column column)
{
    enum paint up = column.weak ? PAINT_WEAK : PAINT_HIGH;
    enum paint blurred_up = column.weak ? PAINT_BLURRED_WEAK : PAINT_BLURRED_HIGH;
    int middle = place->middle;

    fill(place, column.blurred ? blurred_up : up, x, middle,
         volts_y(place, column.top_mv));
    fill(place, column.blurred ? PAINT_BLURRED_LOW : PAINT_LOW, x, middle,
         volts_y(place, column.bottom_mv));
    if (column.floating)
        fill(place, PAINT_FLOAT, x, middle - FLOAT_REACH, middle + FLOAT_REACH + 1);
}

/* One side of 0 V: what both reach, and beyond it what only one does. */
static void fill_side(const struct place *place, int x, int32_t a_mv,
                      int32_t b_mv)
{
    bool a_farther = abs(a_mv) > abs(b_mv);
    int near_y = volts_y(place, a_farther ? b_mv : a_mv);
    int far_y = volts_y(place, a_farther ? a_mv : b_mv);

    /* The least change of voltage still shows. */
    if (a_mv != b_mv && near_y == far_y)
        far_y += a_mv + b_mv > 0 ? -1 : 1;
    fill(place, PAINT_BOTH, x, place->middle, near_y);
    fill(place, a_farther ? PAINT_ONLY_A : PAINT_ONLY_B, x, near_y, far_y);
}

static void fill_overlay(const struct place *place, int x, struct column a,
                         struct column b)
{
    fill_side(place, x, a.top_mv, b.top_mv);
    fill_side(place, x, a.bottom_mv, b.bottom_mv);
    if (a.floating || b.floating)
        fill(place,
             !b.floating   ? PAINT_ONLY_A
             : !a.floating ? PAINT_ONLY_B
                           : PAINT_BOTH,
             x, place->middle - FLOAT_REACH, place->middle + FLOAT_REACH + 1);
}

static void draw_volt_ticks(const struct place *place, enum row row)
{
    const int32_t ticks_mv[] = {place->figure->top_mv, 0,
                                place->figure->bottom_mv};

    for (size_t i = 0; row != ROW_RAILS && i < COUNT_OF(ticks_mv); i++) {
        int y = volts_y(place, ticks_mv[i]);
        struct voltage voltage = {.mv = ticks_mv[i]};

        if (i == 1 || abs(y - place->middle) >= TICK_SPACING)
            canvas_label(place->canvas,
                         (struct label){
                             place->axis->left - 5, y,
                             i == 1 ? "0"
                                    : describe_voltage(place->canvas->ctx, &voltage),
                             FONT_SMALL, ALIGN_RIGHT, PAINT_MUTED});
    }
}

static bool is_a_phase(const struct chart *chart, const struct pulse *pulse)
{
    FOR_EACH (const struct span, span, chart->phases)
        if (span->from_us == pulse->start_us &&
            span->to_us == pulse->start_us + pulse->us)
            return true;
    return false;
}

/* Each pulse that has the room, unless a phase says the same. */
static void draw_lengths(const struct place *place, const struct chart *chart,
                         const struct chart_lane *lane)
{
    enum { NARROWEST = 24, MARGIN = 4, OFFSET = LANE_REACH + 7 };

    FOR_EACH (const struct pulse, pulse, lane->volts) {
        int left = axis_x(place->axis, pulse->start_us);
        int right = axis_x(place->axis, pulse->start_us + pulse->us);

        if (pulse->mv == 0 || right - left < NARROWEST || is_a_phase(chart, pulse))
            continue;
        const char *text = units_duration(place->canvas->ctx, pulse->us);
        if (typeset_width(FONT_SMALL, text) + MARGIN <= right - left)
            canvas_label(place->canvas,
                         (struct label){(left + right) / 2,
                                        place->middle +
                                            (pulse->mv > 0 ? -OFFSET : OFFSET),
                                        text, FONT_SMALL, ALIGN_CENTER,
                                        PAINT_MUTED});
    }
}

static double impulse_y(const struct place *place, int64_t nanovolt_s)
{
    double peak = 1000.0 * (double)place->figure->peak_impulse;

    return place->middle - LANE_REACH * (double)nanovolt_s / peak;
}

/* The line gets at most one corner for each pixel. */
static void draw_impulse(const struct place *place, const struct signal *ink,
                         enum pen pen)
{
    const struct axis *axis = place->axis;
    int64_t nanovolt_s = 0;
    double last_x = -1;

    FOR_EACH (const struct pulse, pulse, *ink) {
        int64_t from_us = MAX(pulse->start_us, axis->window.from_us);
        int64_t to_us = MIN(pulse->start_us + pulse->us, axis->window.to_us);
        int64_t at_zero = nanovolt_s - pulse->mv * pulse->start_us;
        double x = axis->left + window_place(axis->window, to_us, axis->width);

        nanovolt_s += pulse->mv * pulse->us;
        if (from_us >= to_us || (last_x >= 0 && x < last_x + 1))
            continue;
        if (last_x < 0)
            canvas_move(place->canvas, pen, axis->left,
                        impulse_y(place, at_zero + pulse->mv * from_us));
        canvas_line(place->canvas, pen, x,
                    impulse_y(place, at_zero + pulse->mv * to_us));
        last_x = x;
    }
}

static bool ever_moves(const struct signal *signal)
{
    FOR_EACH (const struct pulse, pulse, *signal)
        if (pulse->mv != 0)
            return true;
    return false;
}

static struct column *columns_of(const struct axis *axis,
                                 const struct chart_lane *lane)
{
    return chart_columns(axis->canvas->ctx, &lane->volts, axis->window,
                         axis->width, SHARP_PIXELS);
}

bool draw_lane(const struct axis *axis, const struct figure *figure,
               const struct chart *chart, size_t index, int middle)
{
    const struct place place = {axis, figure, axis->canvas, middle};
    const struct chart_lane *lane = &chart->lanes.items[index];
    const struct chart_lane *other =
        chart->other ? &chart->other->lanes.items[index] : NULL;
    const struct column *columns = columns_of(axis, lane);
    const struct column *others = other ? columns_of(axis, other) : NULL;
    bool blurred = false;

    for (int x = 0; x < axis->width; x++) {
        if (others)
            fill_overlay(&place, x, columns[x], others[x]);
        else
            fill_levels(&place, x, columns[x]);
        if (!columns[x].ended || (others && !others[x].ended))
            fill(&place, PAINT_FLOAT, x, middle, middle + 1);
        blurred |= columns[x].blurred && !others;
    }
    draw_volt_ticks(&place, lane->row);
    if (!other)
        draw_lengths(&place, chart, lane);
    if (figure->peak_impulse && ever_moves(&lane->ink))
        draw_impulse(&place, &lane->ink, other ? PEN_DASHED : PEN_SOLID);
    if (figure->peak_impulse && other && ever_moves(&other->ink))
        draw_impulse(&place, &other->ink, PEN_SOLID);
    return blurred;
}
