#include "job/engines.h"

#include "analog/spice/ngspice.h"
#include "base/numeric.h"

#include <string.h>

static const Engine ENGINES[] = {
    {.name = "reference", .run = reference_run},
    {.name = "fixed", .run = fixed_run},
    {.name = "ngspice", .run = ngspice_run, .accepts = ngspice_accepts},
    {.name = "verilator", .run = verilator_run},
    {.name = "icarus", .run = icarus_run},
};

const Engine *engine_named(const char *name) {
    for (int index = 0; index < COUNT_OF(ENGINES); index++)
        if (strcmp(ENGINES[index].name, name) == 0)
            return &ENGINES[index];
    return NULL;
}
