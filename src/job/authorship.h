// Who wrote the files that an output folder holds already. A manifest lists the files of its design
// with their checksums, and a mixed report its solutions. Reports, and designs whose manifest has
// no list, are known by their text.
#pragma once

#include "base/output.h"
#include "format/json.h"

#include <stdbool.h>
#include <stdint.h>

#define MANIFEST_FILE "manifest.json"
#define MANIFEST_FILES "files" // the member that maps each name to its CRC-32

#define MIXED_FORMAT "soac-mixed"
#define SOLUTION_PREFIX "solution-" // of the files beside a report of that format

typedef enum Authorship {
    AUTHOR_NONE, // there is no such file
    AUTHOR_SOAC,
    AUTHOR_BOTH, // soac wrote it, but it was changed since, or may have been
    AUTHOR_OTHER,
} Authorship;

typedef struct Holdings {
    const char *folder;
    bool has_manifest;        // of ours
    struct json_t *files;     // its list; NULL for none
    struct json_t *solutions; // likewise, of a mixed report
} Holdings;

Holdings holdings_read(const char *folder); // which need not exist
void holdings_free(Holdings *holdings);

Authorship holdings_author(const Holdings *holdings, const char *name);

// The names that the folder's design may have, of which some repeat. NULL past the last.
const char *holdings_design_name(const Holdings *holdings, int index);

// Likewise, of the solutions that the folder's report lists.
const char *holdings_solution_name(const Holdings *holdings, int index);

// Writes such a list, of these files of the folder.
bool checksums_put(JsonWriter *json, const Folder *folder, const NameList *names, Error *error);
