#include "system/template.h"

#include "base/assets.h"

#include <string.h>

typedef struct Template {
    const char *text;
    BlankWriter *fill;
    const void *context;
} Template;

static bool write_filled(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Template *template = context;
    for (const char *at = template->text; *at; at++) {
        const int length = *at == '@' ? (int)strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") : 0;
        if (length == 0 || at[length + 1] != '@') {
            fputc(*at, stream);
            continue;
        }
        char name[32];
        snprintf(name, sizeof name, "%.*s", length, at + 1);
        template->fill(stream, name, template->context);
        const bool is_line = (at == template->text || at[-1] == '\n') && at[length + 2] == '\n';
        at += length + 1 + is_line;
    }
    return true;
}

bool template_write(const Folder *folder, const char *asset, const char *as, BlankWriter *fill,
                    const void *context, Error *error) {
    const Template template = {asset_text(asset), fill, context};
    return template.text ? folder_write(folder, as, write_filled, &template, error)
                         : FAIL(error, ERROR_RESOURCE, "%s was not built into this program", asset);
}
