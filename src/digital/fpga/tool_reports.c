#include "digital/fpga/tool_reports.h"

#include "base/numeric.h"

#include <ctype.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    Resources takes;
} CELLS[] = {
    {"SB_LUT4", {.luts = 1}},
    {"SB_RAM40_4K", {.brams = 1}},
    {"SB_MAC16", {.dsps = 1}},
    {"SB_SPRAM256KA", {.large_rams = 1}},
    {"LUT4", {.luts = 1}},
    {"CCU2C", {.luts = 2}},
    {"TRELLIS_DPR16X4", {.luts = 6}},
    {"DP16KD", {.brams = 1}},
    {"PDPW16KD", {.brams = 1}},
    {"MULT18X18D", {.dsps = 1}},
    {"LUT1", {.luts = 1}},
    {"LUT2", {.luts = 1}},
    {"LUT3", {.luts = 1}},
    {"LUT5", {.luts = 1}},
    {"LUT6", {.luts = 1}},
    {"SRL16E", {.luts = 1}},
    {"SRLC32E", {.luts = 1}},
    {"RAM32M", {.luts = 4}},
    {"RAM64M", {.luts = 4}},
    {"RAM64X1D", {.luts = 2}},
    {"RAM128X1D", {.luts = 4}},
    {"RAM256X1S", {.luts = 4}},
    {"RAMB18E1", {.brams = 1}},
    {"RAMB36E1", {.brams = 2}},
    {"DSP48E1", {.dsps = 1}},
};

// Yosys prints "NAME count" up to version 0.56, and "count NAME" from then on.
static void count_line(const char *line, Resources *used) {
    char first[64], second[64];
    if (sscanf(line, "%63s %63s", first, second) != 2)
        return;
    const bool is_count_first = isdigit((unsigned char)first[0]);
    const char *name = is_count_first ? second : first;
    const int count = (int)strtol(is_count_first ? first : second, NULL, 10);
    for (int k = 0; k < COUNT_OF(CELLS); k++)
        if (strcmp(CELLS[k].name, name) == 0) {
            used->luts += count * CELLS[k].takes.luts;
            used->brams += count * CELLS[k].takes.brams;
            used->dsps += count * CELLS[k].takes.dsps;
            used->large_rams += count * CELLS[k].takes.large_rams;
        }
}

bool read_cells(const Folder *folder, Resources *used, Error *error) {
    char path[PATH_MAX], line[256];
    if (!folder_path(folder, CELL_REPORT, path, error))
        return false;
    *used = (Resources){0};
    FILE *stream = fopen(path, "re");
    while (stream && fgets(line, sizeof line, stream))
        if (strstr(line, "=== design hierarchy ===")) // the totals follow
            *used = (Resources){0};
        else
            count_line(line, used);
    if (stream)
        fclose(stream);
    return used->luts > 0 || FAIL(error, ERROR_TOOL, "yosys reported no cells");
}

bool read_fmax(const Folder *folder, double *mhz, Error *error) {
    char path[PATH_MAX];
    if (!folder_path(folder, TIMING_REPORT, path, error))
        return false;
    json_t *root = json_load_file(path, 0, NULL), *clocks = json_object_get(root, "fmax");
    *mhz = INFINITY;
    for (void *at = json_object_iter(clocks); at; at = json_object_iter_next(clocks, at))
        *mhz =
            fmin(*mhz, json_number_value(json_object_get(json_object_iter_value(at), "achieved")));
    json_decref(root);
    return (isfinite(*mhz) && *mhz > 0) || FAIL(error, ERROR_TOOL, "nextpnr reported no timing");
}
