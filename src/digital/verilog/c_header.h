// The header for a processor that drives soac_top over AXI4-Lite.
#pragma once

#include "base/output.h"

#define C_HEADER "soac_regs.h"

Writer c_header_write; // the context is a Blueprint
