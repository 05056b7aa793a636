// Checkpoint files, as docs/clusters.md lays them out.
#pragma once

#include "base/error.h"
#include "base/span.h"

#include <stdint.h>

typedef enum Section {
    SECTION_PARAMS,   // a parameter file
    SECTION_SOLUTION, // a solution file, or empty
    SECTION_FIND,     // as in solver/replicas/find_bytes.h, or empty
    SECTIONS
} Section;

typedef struct CheckpointFile {
    uint64_t runs;        // that have gone into it
    uint64_t fingerprint; // of the circuit that the floor and the find belong to
    int64_t floor;
    Span section[SECTIONS];
} CheckpointFile;

bool checkpoint_file_write(const char *path, const CheckpointFile *file, Error *error);

// Returns the memory that the sections lie in, for the caller to free; NULL on failure.
char *checkpoint_file_read(const char *path, CheckpointFile *file, Error *error);
