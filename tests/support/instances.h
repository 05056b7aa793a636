// Benchmark models, which are not part of the repository: a test that needs one skips without it.
#pragma once

#include "support/rig.h"

#include <limits.h>

// `name` is such as "small/p0033.mps.gz", under $SOAC_INSTANCES or else ../shared/instances.
void instance_path(const char *name, char path[PATH_MAX]);

// The model's circuit after presolve.
Rig *rig_from_instance(const char *name);
