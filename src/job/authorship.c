#include "job/authorship.h"

#include "base/numeric.h"
#include "base/path.h"
#include "job/params_file.h"
#include "job/unlisted_files.h"

#include <jansson.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#define BLOCK_BYTES 16384

static bool file_checksum(const char *path, uint32_t *crc) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return false;
    Bytef block[BLOCK_BYTES];
    *crc = 0;
    for (size_t count; (count = fread(block, 1, sizeof block, stream)) > 0;)
        *crc = (uint32_t)crc32_z(*crc, block, count);
    const bool ok = !ferror(stream);
    fclose(stream);
    return ok;
}

bool checksums_put(JsonWriter *json, const Folder *folder, const NameList *names, Error *error) {
    json_open_object(json, MANIFEST_FILES, JSON_LINES);
    for (size_t at = 0; at < names->count; at++) {
        char path[PATH_MAX];
        uint32_t crc = 0;
        if (!folder_path(folder, names->name[at], path, error))
            return false;
        if (!file_checksum(path, &crc))
            return FAIL(error, ERROR_RESOURCE, "cannot read %s back", path);
        json_put_unsigned(json, names->name[at], crc);
    }
    json_close(json);
    return true;
}

static FILE *open_file(const char *folder, const char *name) {
    char path[PATH_MAX];
    return path_join(path, folder, name) ? path_open_regular(path) : NULL;
}

// Near its start.
static bool has_mark(const char *folder, const char *name, const char *mark) {
    FILE *stream = open_file(folder, name);
    if (!stream)
        return false;
    char head[BLOCK_BYTES];
    const size_t count = fread(head, 1, sizeof head, stream);
    fclose(stream);
    return memmem(head, count, mark, strlen(mark)) != NULL;
}

// The document, if its format begins with these letters.
static json_t *load_document(const char *folder, const char *name, const char *format) {
    FILE *stream = open_file(folder, name);
    if (!stream)
        return NULL;
    json_t *root = json_loadf(stream, JSON_DECODE_INT_AS_REAL, NULL);
    fclose(stream);
    const char *stated = json_string_value(json_object_get(root, "format"));
    if (stated && strncmp(stated, format, strlen(format)) == 0)
        return root;
    json_decref(root);
    return NULL;
}

static bool is_document(const char *folder, const char *name, const char *format) {
    json_t *root = load_document(folder, name, format);
    const bool is_loaded = root != NULL;
    json_decref(root);
    return is_loaded;
}

Holdings holdings_read(const char *folder) {
    json_t *manifest = load_document(folder, MANIFEST_FILE, MANIFEST_FORMAT);
    json_t *report = load_document(folder, "report.json", MIXED_FORMAT);
    const Holdings holdings = {.folder = folder,
                               .has_manifest = manifest != NULL,
                               .files = json_incref(json_object_get(manifest, MANIFEST_FILES)),
                               .solutions = json_incref(json_object_get(report, MANIFEST_FILES))};
    json_decref(manifest);
    json_decref(report);
    return holdings;
}

void holdings_free(Holdings *holdings) {
    json_decref(holdings->files);
    json_decref(holdings->solutions);
    holdings->files = holdings->solutions = NULL;
}

static Authorship soac_if(bool is_ours) {
    return is_ours ? AUTHOR_SOAC : AUTHOR_OTHER;
}

// Only `precision` writes one into a folder; any other came from `tune`, or from an editor.
static Authorship author_of_params(const char *folder, const char *name, const char *path) {
    ParamsFile file = params_none(NULL);
    const bool is_read = params_load(path, &file, &(Error){0});
    params_free(&file);
    if (!is_read || file.is_larger_document)
        return AUTHOR_OTHER;
    const bool is_of_study = is_document(folder, name, PARAMS_FORMAT) &&
                             is_document(folder, "report.json", "soac-precision");
    return is_of_study ? AUTHOR_SOAC : AUTHOR_BOTH;
}

static Authorship author_of_unlisted(const Holdings *holdings, const char *name, uint32_t crc) {
    const bool lacks_list = holdings->has_manifest && !holdings->files;
    Authorship author = AUTHOR_OTHER;
    for (const UnlistedFile *file = UNLISTED_FILES; file->name; file++) {
        if (strcmp(file->name, name) != 0)
            continue;
        if (!file->mark && file->crc == crc)
            return AUTHOR_SOAC;
        if (!file->mark && lacks_list)
            author = AUTHOR_BOTH;
        if (file->mark &&
            has_mark(holdings->folder, file->beside ? file->beside : name, file->mark))
            return lacks_list ? AUTHOR_SOAC : AUTHOR_BOTH;
    }
    return author;
}

// The format of the report that writes a file of this name beside its report.json; or NULL.
static const char *report_with(const char *name) {
    static const char *const FILES[][2] = {{"curves.csv", "soac-characterization"},
                                           {"waveforms/ngspice.raw", REPORT_FORMAT},
                                           {"waveforms/ngspice.csv", REPORT_FORMAT},
                                           {"waveforms/reference.raw", REPORT_FORMAT},
                                           {"waveforms/reference.csv", REPORT_FORMAT}};
    for (int at = 0; at < COUNT_OF(FILES); at++)
        if (strcmp(FILES[at][0], name) == 0)
            return FILES[at][1];
    return NULL;
}

static Authorship author_of_listed(const json_t *listed, uint32_t crc) {
    return json_number_value(listed) == crc ? AUTHOR_SOAC : AUTHOR_BOTH;
}

Authorship holdings_author(const Holdings *holdings, const char *name) {
    const char *folder = holdings->folder;
    char path[PATH_MAX];
    struct stat status;
    uint32_t crc = 0;
    if (!path_join(path, folder, name) || lstat(path, &status) != 0)
        return AUTHOR_NONE;
    if (!S_ISREG(status.st_mode) || !file_checksum(path, &crc))
        return AUTHOR_OTHER;
    if (strcmp(name, MANIFEST_FILE) == 0)
        return soac_if(holdings->has_manifest);
    if (strcmp(name, "report.json") == 0)
        return soac_if(is_document(folder, name, "soac-"));
    if (strcmp(name, "report.html") == 0)
        return soac_if(has_mark(folder, name, "<p class=\"kicker\">soac "));
    if (strcmp(name, "params.json") == 0)
        return author_of_params(folder, name, path);
    if (json_object_get(holdings->solutions, name))
        return author_of_listed(json_object_get(holdings->solutions, name), crc);
    // Another kind of report may have taken the place of the one that wrote it.
    if (report_with(name) && is_document(folder, "report.json", "soac-"))
        return is_document(folder, "report.json", report_with(name)) ? AUTHOR_SOAC : AUTHOR_BOTH;
    const json_t *listed = json_object_get(holdings->files, name);
    if (listed)
        return author_of_listed(listed, crc);
    return author_of_unlisted(holdings, name, crc);
}

// A manifest may have come from anywhere, and must not lead us out of its folder.
static bool stays_inside(const char *name) {
    return name[0] != '/' && !strstr(name, "..");
}

static const char *listed_name(json_t *list, const char *prefix, int index) {
    for (void *at = json_object_iter(list); at; at = json_object_iter_next(list, at)) {
        const char *name = json_object_iter_key(at);
        if (stays_inside(name) && strncmp(name, prefix, strlen(prefix)) == 0 && index-- == 0)
            return name;
    }
    return NULL;
}

const char *holdings_design_name(const Holdings *holdings, int index) {
    if (!holdings->files)
        return holdings->has_manifest ? UNLISTED_FILES[index].name : NULL;
    return listed_name(holdings->files, "", index);
}

const char *holdings_solution_name(const Holdings *holdings, int index) {
    return listed_name(holdings->solutions, SOLUTION_PREFIX, index);
}
