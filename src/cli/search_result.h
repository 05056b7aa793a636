// Prints what solve or sim found: in words, in JSON, or as the pseudo-Boolean competition asks.
#pragma once

#include "cli/cli.h"
#include "job/search.h"

// `outcome` is NULL unless the solver ran. Also sets the exit code.
void search_result_print(Cli *cli, const Search *search, const SolveOutcome *outcome);

// For Observer.improved: the competition's "o" line.
void print_pb_objective(void *context, const Standing *standing);

// A line that says why presolve was not exact, if it was not.
void print_inexactness(const Cli *cli);
