// The user's names for a circuit's parts. They are arbitrary text: an emitter may put them only in
// comments, made safe for its own format.
#pragma once

typedef struct Labels {
    const char *model;
    const char *const *node; // one for each node
    const char *const *gate; // one for each gate
} Labels;
