#include "patches.h"

enum {
    WIDEST_PANEL = 1024,
    PIXELS_PER_BYTE = 4, /* two bits each, so that grays can be swept too */
    SHADES = 4,
    MARGIN = 2,
    /* A digit, with the gap after it and below it. */
    DIGIT_WIDTH = 4,
    DIGIT_HEIGHT = 6,
    SMALLEST_CELL = 20,
};

struct sheet {
    unsigned width, height;
    unsigned count, columns;
    unsigned cell_width, cell_height;
    unsigned dot;    /* the size of a digit's dots */
    unsigned turned; /* how many patches have had their variant */
    uint8_t row[WIDEST_PANEL / PIXELS_PER_BYTE];
};

static unsigned smaller(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

/* The grid whose cells are largest in their shorter side. */
static int lay_out(struct sheet *sheet)
{
    unsigned side = 0;

    for (unsigned columns = 1; columns <= sheet->count; columns++) {
        unsigned width = sheet->width / columns;
        unsigned height =
            sheet->height / ((sheet->count + columns - 1) / columns);

        if (smaller(width, height) > side) {
            side = smaller(width, height);
            sheet->columns = columns;
            sheet->cell_width = width;
            sheet->cell_height = height;
        }
    }
    sheet->dot = side / SMALLEST_CELL;
    return side >= SMALLEST_CELL && sheet->width <= WIDEST_PANEL;
}

/* Whether a dot of a number is black. */
static int number_has_dot(unsigned number, unsigned x, unsigned y)
{
    /* Five rows of three dots, an octal digit each. */
    static const uint16_t digits[] = {075557, 026227, 071747, 071717, 055711,
                                      074717, 074757, 071111, 075757, 075717};
    unsigned length = number > 99 ? 3 : number > 9 ? 2 : 1;

    if (x / DIGIT_WIDTH >= length || x % DIGIT_WIDTH == 3 || y >= 5)
        return 0;
    for (unsigned place = x / DIGIT_WIDTH + 1; place < length; place++)
        number /= 10;
    return digits[number % 10] >> (14 - 3 * y - x % DIGIT_WIDTH) & 1;
}

/* Of a pixel inside a cell's margin: the number, then the patch in a frame. */
static unsigned cell_shade(const struct sheet *sheet, unsigned index,
                           unsigned x, unsigned y)
{
    unsigned top = DIGIT_HEIGHT * sheet->dot;
    unsigned width = sheet->cell_width - 2 * MARGIN;
    unsigned height = sheet->cell_height - 2 * MARGIN;
    unsigned shade = x * SHADES / width;

    if (x >= width || y >= height)
        return LUTRT_GRAY_WHITE;
    if (y < top)
        return number_has_dot(index + 1, x / sheet->dot, y / sheet->dot)
                   ? LUTRT_GRAY_BLACK
                   : LUTRT_GRAY_WHITE;
    if (x == 0 || x == width - 1 || y == top || y == height - 1)
        return LUTRT_GRAY_BLACK;
    return index < sheet->turned && y < (top + height) / 2 ? SHADES - 1 - shade
                                                           : shade;
}

static unsigned sheet_shade(const struct sheet *sheet, unsigned x, unsigned y)
{
    unsigned column = x / sheet->cell_width;
    unsigned index = y / sheet->cell_height * sheet->columns + column;

    x %= sheet->cell_width;
    y %= sheet->cell_height;
    if (column >= sheet->columns || index >= sheet->count || x < MARGIN ||
        y < MARGIN)
        return LUTRT_GRAY_WHITE;
    return cell_shade(sheet, index, x - MARGIN, y - MARGIN);
}

static const uint8_t *draw_row(void *context, unsigned y)
{
    struct sheet *sheet = (struct sheet *)context;

    for (unsigned x = 0; x < sheet->width; x += PIXELS_PER_BYTE) {
        unsigned byte = 0;

        for (unsigned i = 0; i < PIXELS_PER_BYTE; i++)
            byte = byte << 2 | sheet_shade(sheet, x + i, y);
        sheet->row[x / PIXELS_PER_BYTE] = (uint8_t)byte;
    }
    return sheet->row;
}

static struct lutrt_area cell_area(const struct sheet *sheet, unsigned index)
{
    struct lutrt_area area;

    area.x = (uint16_t)(index % sheet->columns * sheet->cell_width);
    area.y = (uint16_t)(index / sheet->columns * sheet->cell_height);
    area.width = (uint16_t)sheet->cell_width;
    area.height = (uint16_t)sheet->cell_height;
    return area;
}

enum lutrt_status patches_show(struct lutrt *panel,
                               const struct patches_plan *plan)
{
    struct sheet sheet = {0};
    struct lutrt_update update = {0};

    sheet.width = lutrt_field(panel, LUTRT_FIELD_WIDTH);
    sheet.height = lutrt_field(panel, LUTRT_FIELD_HEIGHT);
    sheet.count = plan->count;
    if (!lay_out(&sheet))
        return LUTRT_ERR_WINDOW;
    update.mode = plan->full_mode;
    update.options = LUTRT_TWO_BITS | LUTRT_USE_CELSIUS;
    update.celsius = plan->celsius;
    update.picture.width = (uint16_t)sheet.width;
    update.picture.height = (uint16_t)sheet.height;
    update.row = draw_row;
    update.context = &sheet;
    enum lutrt_status status = lutrt_show(panel, &update);

    /* A full refresh on the way would wipe out the patches so far. */
    update.options |= LUTRT_SKIP_FULL;
    while (status == LUTRT_OK && sheet.turned < sheet.count) {
        update.mode = (uint8_t)(plan->first_mode + sheet.turned);
        update.window = cell_area(&sheet, sheet.turned++);
        status = lutrt_show(panel, &update);
    }
    return status == LUTRT_OK ? lutrt_sleep(panel) : status;
}
