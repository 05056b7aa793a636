// The body of a soac_top that holds the full circuit, in either architecture.
#pragma once

#include "digital/blueprint.h"

CellNames verilog_full_cells(const Blueprint *blueprint);
bool verilog_full_body(FILE *stream, const Blueprint *blueprint, const Labels *labels,
                       Deadline deadline, Error *error);
