// Writes the Verilog that surrounds soac_top in a system.
#pragma once

#include "base/output.h"
#include "system/layout.h"

#define PERIPHERAL_TOP "soac_peripheral"

// Each stands for system/soac_NAME.v. They end with NULL.
extern const char *const PERIPHERAL_MODULES[];

bool peripheral_write(const Folder *folder, const Layout *layout, Error *error);

// The clocks that checking a fallback takes, less its pipeline's.
int64_t peripheral_terms(const Layout *layout);
