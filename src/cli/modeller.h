// Modelling tools call soac as they would another solver: PuLP as CBC, and AMPL and Pyomo as
// an AMPL solver. Such a call is turned into `soac solve`, and answered in a file that the tool
// reads.
#pragma once

#include "cli/cli.h"
#include "job/search.h"

Modeller modeller_of_call(int count, char **arguments);

// In place of options_parse, once `cli->modeller` is set.
bool modeller_parse(Cli *cli, char **arguments, Error *error);

// The status is in the reply, so the exit code becomes 0. Does nothing without a modeller.
bool modeller_reply(Cli *cli, const Search *search, Error *error);
