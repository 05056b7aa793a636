// Writes the C driver, and the tables that tell it of the model.
#pragma once

#include "base/output.h"
#include "system/layout.h"
#include "system/units.h"

#define DRIVER_HEADER "system/soac_driver.h"

bool driver_write(const Folder *folder, const Job *job, const Layout *layout, const Units *units,
                  Error *error);

// Whether the driver can set the row that this gate stands for.
bool driver_sets_gate(const Job *job, const Layout *layout, const Units *units, int gate);
