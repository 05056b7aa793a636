#include "support/digital_rigs.h"

#include "base/numeric.h"
#include "support/files.h"
#include "support/testing.h"

Hardware stream_of(int lanes, Multipliers multipliers) {
    return (Hardware){PRECISION_DEFAULT, ARCH_STREAM, lanes, .multipliers = multipliers};
}

Datapath *datapath_of(const Rig *rig) {
    return datapath_on(rig, HARDWARE_DEFAULT);
}

Datapath *datapath_on(const Rig *rig, Hardware hardware) {
    Error error;
    Datapath *datapath = datapath_new(rig->design, &hardware, &error);
    REQUIRE_OK(datapath, error);
    return datapath;
}

Rig *easy_rig(void) {
    const DenseRow rows[] = {
        {14, {3, 5, 7, 4, 6, 2, 9, 5}, PROGRAM_NO_UPPER},
        {PROGRAM_NO_LOWER, {0, 2, 3, -1, 0, 0, 4, 1}, 5},
        {1, {1, 0, 1, 0, 1}, 1},
        {1, {0, 1, 0, 1, 0, 1}, 2},
    };
    return rig_from_rows(8, (const int64_t[]){4, 7, 9, 6, 8, -1, 12, 7}, COUNT_OF(rows), rows);
}

Rig *knapsack_rig(uint64_t seed, int rows) {
    Random random = {seed};
    int64_t cost[RIG_COLUMNS];
    DenseRow row[RIG_COLUMNS];
    REQUIRE(rows <= RIG_COLUMNS);
    for (int column = 0; column < RIG_COLUMNS; column++)
        cost[column] = -1 - random_below(&random, 100);
    for (int k = 0; k < rows; k++) {
        row[k] = (DenseRow){.lower = PROGRAM_NO_LOWER, .upper = 20 * RIG_COLUMNS};
        for (int column = 0; column < RIG_COLUMNS; column++)
            row[k].weight[column] = random_below(&random, 100);
    }
    return rig_from_rows(RIG_COLUMNS, cost, rows, row);
}

Rig *edge_rig(int index) {
    const int64_t half = PROGRAM_MAX_SUM / 2;
    const DenseRow cover = {1, {1, 1, 0}, PROGRAM_NO_UPPER};
    const DenseRow huge[] = {{half, {half, half - 1, 1}, PROGRAM_NO_UPPER},
                             {1, {half, 1 - half, 1}, 1}};
    switch (index) {
    case 0:
        return rig_from_rows(3, (const int64_t[]){2, -3, 0}, 0, NULL);
    case 1:
        return rig_from_rows(0, NULL, 0, NULL);
    case 2:
        return rig_from_rows(3, NULL, 1, &cover);
    default:
        return rig_from_rows(3, (const int64_t[]){-half, half - 1, 1}, COUNT_OF(huge), huge);
    }
}

bool plant_rtl_fault(const Folder *folder, void *fault, Error *error) {
    const RtlFault *planted = fault;
    char *text = file_get(file_path(folder, planted->file).text), *changed = NULL;
    const char *at = strstr(text, planted->right);
    REQUIRE(at);
    REQUIRE(asprintf(&changed, "%.*s%s%s", (int)(at - text), text, planted->wrong,
                     at + strlen(planted->right)) > 0);
    const bool ok = folder_write(folder, planted->file, write_string, changed, error);
    free(changed);
    free(text);
    return ok;
}
