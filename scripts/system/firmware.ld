INCLUDE regions.ld

SECTIONS {
    .text : { KEEP(*(.start)) *(.text*) *(.rodata* .srodata*) } > rom
    .data : { *(.data* .sdata*) } > sram
    .bss : { *(.bss* .sbss*) } > sram
    stack_top = ORIGIN(sram) + LENGTH(sram);
}
ASSERT(SIZEOF(.data) == 0, "nothing copies initial data")
