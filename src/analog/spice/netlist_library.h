// The subcircuits of spice/, and a user's file of subcircuits that replace some of them.
#pragma once

#include "base/error.h"

#include <stdio.h>

typedef struct CellLibrary CellLibrary;

// Refuses a file that replaces no cell of the level, that gives a cell the wrong number of ports,
// or that holds anything but definitions.
CellLibrary *cell_library_read(const char *path, bool is_component, Error *error);
void cell_library_free(CellLibrary *library); // takes NULL

// Every cell of the level. `library` may be NULL.
void cell_library_write(FILE *stream, const CellLibrary *library, bool is_component);

// The names of the cells that it replaces, in turn; NULL after the last.
const char *cell_library_replaced(const CellLibrary *library, int index);
