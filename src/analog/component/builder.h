// Adds stages to a network. Amplifiers invert and resistors are positive, so the builder picks each
// stage's polarity and adds the inverters that its weights need.
#pragma once

#include "analog/component/network.h"

typedef struct NetworkBuilder {
    Network *network;
    SignalOwner owner; // of the stages to come
    int cell;
    Input *pending; // the next stage's inputs
    int pendings;
    double bias;
} NetworkBuilder;

// These gather the inputs of the next stage.
void feed(NetworkBuilder *builder, int source, double weight);
void feed_bias(NetworkBuilder *builder, double bias);

// Returns the new stage. A `polarity` of 0 asks for the one that needs fewer inverters.
int add_stage(NetworkBuilder *builder, StageKind kind, const char *role, int polarity);
int add_product(NetworkBuilder *builder, const char *role, double weight, int a, int b);

// A state's stage stands from the start; this gives it its inputs.
void drive_state(NetworkBuilder *builder, int state);
