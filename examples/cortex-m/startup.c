/* The least that starts a Cortex-M. */
#include <stdint.h>

extern uint32_t stack_top[], data_image[], data_start[], data_end[], bss_end[];

int main(void);
void reset_handler(void);

static void halt(void)
{
    for (;;)
        __asm__ volatile("wfi");
}

void reset_handler(void)
{
    const uint32_t *from = data_image;

    for (uint32_t *to = data_start; to < bss_end; to++)
        *to = to < data_end ? *from++ : 0;
    main();
    halt();
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void); /* reset, NMI and hard fault */
} vectors = {stack_top, {reset_handler, halt, halt}};
