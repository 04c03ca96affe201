/* How the test firmware prints and stops, on each machine that it runs on. */
#ifndef LUTC_TESTS_MACHINE_H
#define LUTC_TESTS_MACHINE_H

#if defined(__AVR__)

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static void machine_put(char letter)
{
    UCSR0B = 1 << TXEN0;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)letter;
}

/* simavr ends when nothing could wake the processor. */
static void machine_stop(void)
{
    cli();
    sleep_mode();
}

#elif defined(__ARM_ARCH_6M__)

enum { SYS_WRITEC = 0x03, SYS_EXIT = 0x18, APPLICATION_EXIT = 0x20026 };

static void semihost(int operation, const void *argument)
{
    register int r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;

    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void machine_put(char letter)
{
    semihost(SYS_WRITEC, &letter);
}

static void machine_stop(void)
{
    semihost(SYS_EXIT, (const void *)APPLICATION_EXIT);
}

/* There is no static RAM to set up, so a reset leads straight to main(). */
int main(void);
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t stack_top;
    int (*reset)(void);
} vectors = {0x20004000, main};

#else

#include <stdio.h>

static void machine_put(char letter)
{
    (void)putchar(letter);
}

static void machine_stop(void)
{
}

#endif

#endif
