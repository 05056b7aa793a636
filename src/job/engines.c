#include "job/engines.h"

#include "base/numeric.h"

#include <string.h>

static const struct {
    const char *name;
    EngineRun *run;
} ENGINES[] = {
    {"reference", reference_run}, {"fixed", fixed_run},   {"ngspice", ngspice_run},
    {"verilator", verilator_run}, {"icarus", icarus_run},
};

EngineRun *engine_named(const char *name) {
    for (int index = 0; index < COUNT_OF(ENGINES); index++)
        if (strcmp(ENGINES[index].name, name) == 0)
            return ENGINES[index].run;
    return NULL;
}
