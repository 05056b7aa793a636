#include "base/assets.h"

#include <string.h>

const char *asset_text(const char *name) {
    for (const Asset *asset = ASSETS; asset->name; asset++)
        if (strcmp(asset->name, name) == 0)
            return asset->text;
    return NULL;
}

static bool write_text(FILE *stream, const void *text, Error *error) {
    (void)error;
    fputs(text, stream);
    return true;
}

bool asset_copy(const char *name, const Folder *folder, const char *as, Error *error) {
    const char *text = asset_text(name);
    if (!text)
        return FAIL(error, ERROR_RESOURCE, "%s was not built into this program", name);
    return folder_write(folder, as, write_text, text, error);
}
