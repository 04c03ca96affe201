/* A GDEM0122T61 on an nRF51, the Cortex-M0 of the first micro:bit, through the
 * bit-banged port. It shows stripes, then inverts them with quick.yaml. The
 * files beside this one build it with CMake, Meson, Make and PlatformIO. */
#include "lutrt_bitbang.h"
#include "quick.h"

/* From the nRF51 Series Reference Manual. */
#define REGISTER(address) (*(volatile uint32_t *)(address))
#define GPIO_OUTSET REGISTER(0x50000508)
#define GPIO_OUTCLR REGISTER(0x5000050C)
#define GPIO_IN REGISTER(0x50000510)
#define GPIO_PIN_CNF(pin) REGISTER(0x50000700 + 4 * (uintptr_t)(pin))
#define TIMER_START REGISTER(0x40008000)
#define TIMER_CAPTURE REGISTER(0x40008040)
#define TIMER_BITMODE REGISTER(0x40008508)
#define TIMER_PRESCALER REGISTER(0x40008510)
#define TIMER_CC REGISTER(0x40008540)

enum { CNF_OUTPUT = 1, CNF_INPUT_PULLED_DOWN = 4 };
enum { BITMODE_32 = 3, PRESCALER_1_MHZ = 4 };

static const uint8_t pins[] = {
    [LUTRT_LINE_CS] = 16, [LUTRT_LINE_CLOCK] = 23, [LUTRT_LINE_DATA] = 21,
    [LUTRT_LINE_DC] = 3,  [LUTRT_LINE_RESET] = 2,  [LUTRT_LINE_BUSY] = 1};

static void set(void *context, enum lutrt_line line, int level)
{
    (void)context;
    if (line != LUTRT_LINE_PUMP)
        *(level ? &GPIO_OUTSET : &GPIO_OUTCLR) = 1U << pins[line];
}

static int get(void *context, enum lutrt_line line)
{
    (void)context;
    return GPIO_IN >> pins[line] & 1;
}

/* The timer's microseconds wrap too early, so milliseconds are counted here. */
static uint32_t now_ms(void *context)
{
    static uint32_t ms, counted_us;

    (void)context;
    TIMER_CAPTURE = 1;
    for (uint32_t us = TIMER_CC; us - counted_us >= 1000; counted_us += 1000)
        ms++;
    return ms;
}

static void delay_ms(void *context, uint32_t ms)
{
    for (uint32_t start = now_ms(context); now_ms(context) - start <= ms;)
        continue;
}

static const uint8_t *stripes(void *inverted, unsigned y)
{
    static uint8_t row[EPD_WIDTH / 8];

    for (unsigned x = 0; x < sizeof row; x++)
        row[x] = (y / 8 + *(const unsigned *)inverted) % 2 ? 0xFF : 0x00;
    return row;
}

static void set_up(struct lutrt_bitbang *board)
{
    TIMER_BITMODE = BITMODE_32;
    TIMER_PRESCALER = PRESCALER_1_MHZ;
    TIMER_START = 1;
    lutrt_bitbang_init(board);
    for (int line = LUTRT_LINE_CS; line <= LUTRT_LINE_RESET; line++)
        GPIO_PIN_CNF(pins[line]) = CNF_OUTPUT;
    GPIO_PIN_CNF(pins[LUTRT_LINE_BUSY]) = CNF_INPUT_PULLED_DOWN;
}

int main(void)
{
    static struct lutrt_bitbang board = {.set = set,
                                         .get = get,
                                         .now_ms = now_ms,
                                         .delay_ms = delay_ms,
                                         .wiring = LUTRT_WIRED_BUSY};
    unsigned inverted = 0;
    struct lutrt_update update = {.mode = EPD_MODE_FULL,
                                  .picture = {0, 0, EPD_WIDTH, EPD_HEIGHT},
                                  .row = stripes,
                                  .context = &inverted};
    struct lutrt panel;

    set_up(&board);
    if (lutrt_open(&panel, &board.port, epd_pack, sizeof epd_pack) ||
        lutrt_show(&panel, &update))
        return 1;
    inverted = 1;
    update.mode = EPD_MODE_QUICK;
    return lutrt_show(&panel, &update) || lutrt_sleep(&panel);
}
