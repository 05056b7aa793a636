// What a netlist is built from. A zeroed one is the behavioural level, with the cells of spice/.
#pragma once

typedef struct Technology {
    const struct Network *network; // of the component level
    const struct CellLibrary *library;
} Technology;
