/* The nRF51 of a micro:bit, for firmware that has no static RAM. */
ENTRY(main)
SECTIONS
{
    .text 0 : { KEEP(*(.vectors)) *(.text*) *(.rodata*) }
    .ram 0x20000000 : { *(.data*) *(.bss*) }
}
ASSERT(SIZEOF(.ram) == 0, "the firmware has static RAM")
