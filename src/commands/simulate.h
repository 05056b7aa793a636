// Runs a command's one circuit on an engine.
#pragma once

#include "commands/machine_spec.h"
#include "job/engines.h"
#include "job/search.h"

// The spec is built, if the engine is digital.
bool simulate_spec(Search *search, const MachineSpec *spec, const Engine *engine, Error *error);
