#include "job/checkpoint_file.h"

#include "base/output.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <zlib.h>

#define MAGIC "soac-checkpoint\n"
#define VERSION 1

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the header is written as it lies");

typedef struct Header {
    char magic[sizeof MAGIC - 1];
    uint64_t version, checksum, runs, fingerprint;
    int64_t floor;
    uint64_t length[SECTIONS];
} Header;

static uint64_t checksum_of(Header header, const Span *section) {
    header.checksum = 0;
    uLong sum = crc32_z(0, (const Bytef *)&header, sizeof header);
    for (int index = 0; index < SECTIONS; index++)
        if (section[index].length)
            sum = crc32_z(sum, (const Bytef *)section[index].start, section[index].length);
    return sum;
}

static bool write_file(FILE *stream, const void *context, Error *error) {
    (void)error;
    const CheckpointFile *file = context;
    Header header = {.version = VERSION,
                     .runs = file->runs,
                     .fingerprint = file->fingerprint,
                     .floor = file->floor};
    memcpy(header.magic, MAGIC, sizeof header.magic);
    for (int index = 0; index < SECTIONS; index++)
        header.length[index] = file->section[index].length;
    header.checksum = checksum_of(header, file->section);
    fwrite(&header, sizeof header, 1, stream);
    for (int index = 0; index < SECTIONS; index++)
        if (header.length[index])
            fwrite(file->section[index].start, 1, header.length[index], stream);
    return true;
}

bool checkpoint_file_write(const char *path, const CheckpointFile *file, Error *error) {
    return output_file(path, write_file, file, error);
}

static bool fail_damaged(const char *path, const char *how, Error *error) {
    return FAIL(error, ERROR_INPUT, "%s: the checkpoint is damaged: %s", path, how);
}

static bool read_header(FILE *stream, const char *path, Header *header, size_t *rest,
                        Error *error) {
    *header = (Header){0};
    const size_t taken = fread(header, 1, sizeof *header, stream);
    struct stat status;
    if (ferror(stream) || fstat(fileno(stream), &status) != 0)
        return FAIL(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (memcmp(header->magic, MAGIC, sizeof header->magic) != 0)
        return FAIL(error, ERROR_INPUT, "%s is not a checkpoint", path);
    if (taken < sizeof *header || (size_t)status.st_size < taken)
        return fail_damaged(path, "it is cut short", error);
    if (header->version != VERSION)
        return FAIL(error, ERROR_INPUT,
                    "%s: the checkpoint is of version %" PRIu64 ", and only %d can be read", path,
                    header->version, VERSION);
    size_t left = *rest = (size_t)status.st_size - taken;
    for (int index = 0; index < SECTIONS; index++) {
        if (header->length[index] > left)
            return fail_damaged(path, "it is cut short", error);
        left -= header->length[index];
    }
    return left == 0 || fail_damaged(path, "it is longer than it says", error);
}

static bool read_sections(FILE *stream, const char *path, CheckpointFile *file, char **memory,
                          Error *error) {
    Header header;
    size_t size = 0;
    if (!read_header(stream, path, &header, &size, error))
        return false;
    const char *next = *memory = malloc(size + 1);
    if (!next)
        return FAIL_MEMORY(error);
    if (fread(*memory, 1, size, stream) != size)
        return fail_damaged(path, "it cannot be read to its end", error);
    *file = (CheckpointFile){
        .runs = header.runs, .fingerprint = header.fingerprint, .floor = header.floor};
    for (int index = 0; index < SECTIONS; next += header.length[index++])
        file->section[index] = (Span){next, header.length[index]};
    return checksum_of(header, file->section) == header.checksum ||
           fail_damaged(path, "its checksum is wrong", error);
}

char *checkpoint_file_read(const char *path, CheckpointFile *file, Error *error) {
    FILE *stream = fopen(path, "rbe");
    char *memory = NULL;
    const bool ok = stream ? read_sections(stream, path, file, &memory, error)
                           : FAIL(error, ERROR_INPUT, "cannot open %s: %s", path, strerror(errno));
    if (stream)
        fclose(stream);
    if (!ok)
        free(memory);
    return ok ? memory : NULL;
}
