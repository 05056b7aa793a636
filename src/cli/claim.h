// What every command settles before any work: that its outputs can be written, and would replace
// neither an input nor each other.
#pragma once

#include "cli/cli.h"

bool cli_claim_outputs(Cli *cli, Error *error);
