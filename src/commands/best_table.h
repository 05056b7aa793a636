// A user's table of the best known objective of each model. docs/commands.md describes it.
#pragma once

#include "commands/members.h"

// Gives each member its value, or NAN where the table has none. It is an error if it has none at
// all, or if it leaves in doubt which value is a model's.
bool best_table_read(const char *path, const Members *members, double *best, Error *error);
