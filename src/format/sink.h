// A stream that compresses what is written to it.
#pragma once

#include "base/deadline.h"
#include "format/codec.h"

#include <stdio.h>

// NULL for lack of memory. Closing it ends the compressed data and leaves `target` open. It fails
// only for lack of memory or once cancelled: errors in writing are left on `target`.
FILE *sink_open(FILE *target, Compression compression, Deadline deadline);
