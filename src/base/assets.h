// The files of rtl/, spice/ and sim/ and the report's style sheet, built into the program so that
// it needs no checkout.
#pragma once

#include "base/output.h"

// `name` is as in the source tree, such as "rtl/soac_gate.v". NULL if there is none.
const char *asset_text(const char *name);
bool asset_copy(const char *name, const Folder *folder, const char *as, Error *error);

// The table that the build generates with scripts/embed.sh. It ends with a NULL name.
typedef struct Asset {
    const char *name, *text;
} Asset;

extern const Asset ASSETS[];
