// How to know the files of a design whose manifest does not list them, as those of 0.1.0 do not.
// The table describes that release, so it does not follow changes to the library.
#pragma once

#include <stdint.h>

typedef struct UnlistedFile {
    const char *name;
    uint32_t crc;       // of a file that is the same for every model
    const char *mark;   // or else: words near its start
    const char *beside; // the file to look in for them, where this one has none
} UnlistedFile;

extern const UnlistedFile UNLISTED_FILES[]; // ends with a NULL name
