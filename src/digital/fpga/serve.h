// The whole board design in Verilator, with its serial port on a pseudo-terminal.
#pragma once

#include "digital/verilog/rtl_sim.h"

typedef struct Server {
    RtlSim sim;
    char port[128]; // the pseudo-terminal's path
} Server;

// Close the server whether or not it started.
bool server_start(Server *server, const Blueprint *blueprint, Deadline deadline, Error *error);

// Serves until the deadline. It is an error if the simulator ends before that.
bool server_wait(Server *server, Deadline deadline, Error *error);
void server_close(Server *server);
