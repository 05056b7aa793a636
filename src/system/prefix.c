#include "system/prefix.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LONGEST_PREFIX 32
#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define USUAL_LENGTH (sizeof USUAL_PREFIX - 1)

bool prefix_check(const char *prefix, Error *error) {
    return (strspn(prefix, LETTERS) > 0 && !prefix[strspn(prefix, LETTERS "0123456789_")] &&
            strlen(prefix) <= LONGEST_PREFIX) ||
           FAIL(
               error, ERROR_INPUT,
               "--prefix takes a small letter and then small letters, digits or _, up to %d in all",
               LONGEST_PREFIX);
}

static bool begins_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

Prefixed prefixed(const char *prefix, const char *name) {
    const char *last = last_part(name);
    const bool changes = prefix && begins_with(last, USUAL_PREFIX);
    Prefixed result;
    snprintf(result.text, sizeof result.text, "%.*s%s%s", (int)(last - name), name,
             changes ? prefix : "", last + (changes ? USUAL_LENGTH : 0));
    return result;
}

// The macros that a user defines mean the same for every machine.
static bool is_own_macro(const char *text) {
    return begins_with(text, "SOAC_") && !begins_with(text, "SOAC_FLATTEN") &&
           !begins_with(text, "SOAC_PORTS_ONLY");
}

// A user's names stand between quotes, in comments too, and hold none themselves.
static void write_line(FILE *stream, const char *line, const char *prefix) {
    const bool has_text = !begins_with(line, "#include");
    bool is_quoted = false;
    for (const char *at = line; *at; at++) {
        is_quoted ^= has_text && *at == '"';
        const bool begins_word = at == line || !(isalnum((unsigned char)at[-1]) || at[-1] == '_');
        const bool is_module = begins_with(at, USUAL_PREFIX "_");
        if (is_quoted || !begins_word || !(is_module || is_own_macro(at))) {
            fputc(*at, stream);
            continue;
        }
        for (const char *letter = prefix; *letter; letter++)
            fputc(is_module || *letter < 'a' ? *letter : *letter - 'a' + 'A', stream);
        at += USUAL_LENGTH - 1;
    }
}

typedef struct Renaming {
    FILE *old;
    const char *prefix;
    bool is_core; // its name has the prefix already
} Renaming;

static bool write_renamed(FILE *stream, const void *context, Error *error) {
    const Renaming *renaming = context;
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, renaming->old) >= 0)
        if (renaming->is_core && strstr(line, "::"))
            fputs(line, stream);
        else
            write_line(stream, line, renaming->prefix);
    free(line);
    return feof(renaming->old) || FAIL(error, ERROR_RESOURCE, "cannot read a staged file back");
}

static bool rename_file(const Folder *folder, const char *name, const char *prefix, Error *error) {
    char path[PATH_MAX];
    if (!folder_path(folder, name, path, error))
        return false;
    const Renaming renaming = {fopen(path, "re"), prefix, strstr(name, ".core") != NULL};
    const bool ok =
        renaming.old && unlink(path) == 0
            ? folder_write(folder, prefixed(prefix, name).text, write_renamed, &renaming, error)
            : FAIL(error, ERROR_RESOURCE, "cannot read %s back", path);
    if (renaming.old)
        fclose(renaming.old);
    return ok;
}

bool prefix_apply(const Folder *folder, const char *prefix, Error *error) {
    NameList files = {0};
    bool ok = !prefix || folder_list(folder, &files, error);
    for (size_t at = 0; ok && at < files.count; at++)
        ok = !begins_with(last_part(files.name[at]), USUAL_PREFIX) ||
             rename_file(folder, files.name[at], prefix, error);
    name_list_free(&files);
    return ok;
}
