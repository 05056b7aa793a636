// Writes system/: what puts a machine into a larger design. docs/system.md describes it.
#pragma once

#include "base/observer.h"
#include "base/output.h"
#include "system/layout.h"
#include "system/units.h"

typedef struct SystemDesign {
    const Job *job;
    const Blueprint *blueprint;
    const Envelope *envelope; // of a machine that is built for one; or else NULL
    Objective objective;
    const char *prefix; // see prefix.h
    bool has_bench;
    const Observer *observer; // hears what the driver cannot offer
} SystemDesign;

bool system_write(const Folder *folder, const SystemDesign *design, Error *error);
