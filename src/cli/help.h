#pragma once

#include "cli/options.h"

#include <stdio.h>

void help_print(FILE *stream, CommandId command); // COMMANDS for the overview
