// Feeds the reader of checkpoints, and hands what it reads to a search, as --resume does. Each
// input is tried again with its lengths and checksum put right, or hardly any would get past them.
#include "format/read.h"
#include "job/checkpoint.h"

#include "memory_file.h"

#include <math.h>
#include <zlib.h>

// As docs/clusters.md lays the file out.
enum {
    CHECKSUM_AT = 24,
    LENGTHS_AT = 56,
    SECTIONS_AT = 80,
};

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void resume(const Job *job, const char *path) {
    Checkpoint checkpoint = {0};
    Search search = {0};
    Error error = {0};
    SearchOptions options = {.steps = 1, .deadline = NO_DEADLINE, .target = NAN};
    bool ok = checkpoint_resume(&checkpoint, path, job->model, &error);
    options.start = checkpoint.solution;
    ok = ok && search_begin(&search, job, &options, &error) &&
         checkpoint_open(&checkpoint, NULL, &search, &error);
    if (!ok && error.kind == ERROR_NONE)
        abort();
    search_free(&search);
    checkpoint_free(&checkpoint);
}

static void mend(uint8_t *bytes, size_t size) {
    uint64_t length[SECTIONS], left = size - SECTIONS_AT;
    memcpy(length, bytes + LENGTHS_AT, sizeof length);
    for (int index = 0; index < SECTIONS; left -= length[index++])
        if (length[index] > left || index == SECTIONS - 1)
            length[index] = left;
    memcpy(bytes + LENGTHS_AT, length, sizeof length);
    uint64_t checksum = 0;
    memcpy(bytes + CHECKSUM_AT, &checksum, sizeof checksum);
    checksum = crc32_z(0, bytes, size);
    memcpy(bytes + CHECKSUM_AT, &checksum, sizeof checksum);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static Job *job;
    Error error;
    if (!job) {
        const Model *model = model_read("docs/examples/satellite.lp", NULL, &error);
        job = model ? job_new(model, &(PresolveOptions){.deadline = NO_DEADLINE}, &error) : NULL;
    }
    if (!job)
        abort();
    resume(job, memory_file(bytes, size));
    uint8_t *mended = size >= SECTIONS_AT ? malloc(size) : NULL;
    if (mended) {
        mend(memcpy(mended, bytes, size), size);
        resume(job, memory_file(mended, size));
    }
    free(mended);
    return 0;
}
