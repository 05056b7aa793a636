// The child process behind analog/spice/ngspice.h.
#pragma once

// Takes a Transient. For each time point it writes one frame of doubles to standard output: the
// time, then the probes. The library's complaints go to standard error. Returns the exit code.
int ngspice_child(void *argument);
