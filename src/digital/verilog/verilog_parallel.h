// The body of a parallel soac_top: its gates, its nodes and the crossbars between them.
#pragma once

#include "base/deadline.h"
#include "circuit/labels.h"
#include "digital/verilog/verilog_text.h"

bool verilog_parallel_cells(FILE *stream, const Datapath *datapath, const Labels *labels,
                            Deadline deadline, Error *error);

// What soac_parallel takes beyond what both architectures do.
void verilog_parallel_parameters(Overrides *list, const Datapath *datapath);
void verilog_parallel_ports(FILE *stream);
