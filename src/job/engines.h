// The engines by name.
#pragma once

#include "engine/engine.h"

#define ENGINE_NAMES "reference|fixed|ngspice|verilator|icarus"

EngineRun *engine_named(const char *name); // NULL if there is none
