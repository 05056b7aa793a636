// Carries a solve across a kill: its best solution, the replica that found it, and the floor.
#pragma once

#include "job/checkpoint_file.h"
#include "job/search.h"

// Start from a zeroed one.
typedef struct Checkpoint {
    // From checkpoint_resume:
    Params params;
    const double *solution; // NULL for none
    CheckpointFile file;

    // The rest is the checkpoint's own.
    char *memory;
    const char *resumed_path, *path;
    const Search *search;
    Find find;
    bool has_news, is_stale, has_warned;
    size_t saved_improvements;
    double next_save;
    Pool pool;
} Checkpoint;

// The order is: resume, if there is a file to resume; open; save, once the search has ended; free.
bool checkpoint_resume(Checkpoint *checkpoint, const char *path, const Model *model, Error *error);

// Gives the search what was resumed. If there is a `path`, the search keeps that file current.
// What is there already is set aside, unless it is the very checkpoint that the search continues.
bool checkpoint_open(Checkpoint *checkpoint, const char *path, Search *search, Error *error);
bool checkpoint_save(Checkpoint *checkpoint, Error *error);
void checkpoint_free(Checkpoint *checkpoint);
