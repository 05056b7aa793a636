#include "support/digital_rigs.h"

#include "base/numeric.h"
#include "support/files.h"
#include "support/testing.h"

Hardware stream_of(int lanes, Multipliers multipliers) {
    return (Hardware){PRECISION_DEFAULT, ARCH_STREAM, lanes, .multipliers = multipliers};
}

Hardware wide_of(int lanes) {
    return (Hardware){PRECISION_DEFAULT, ARCH_WIDE, .lanes = lanes};
}

Cooling brisk_cooling(int stages, int steps) {
    Cooling cooling = {.stages = stages, .steps = steps};
    for (int index = 0; index < PARAM_COUNT; index++) {
        const ParamInfo *info = &PARAM_INFO[index];
        const double usual = param_position(info, info->initial);
        cooling.moves[index] = cooling_may_move(index);
        param_set(&cooling.last, index, param_at(info, usual + (usual < 0.5 ? 0.3 : -0.3)));
    }
    return cooling;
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

Rig *lopsided_rig(int columns, int pairs) {
    Pool pool = {0};
    const int rows = pairs + 1, entries = columns + 2 * pairs;
    const Program program = {.columns = columns,
                             .cost = POOL_NEW(&pool, int64_t, columns),
                             .rows = rows,
                             .lower = POOL_NEW(&pool, int64_t, rows),
                             .upper = POOL_NEW(&pool, int64_t, rows),
                             .row_start = POOL_NEW(&pool, int, rows + 1),
                             .entry_column = POOL_NEW(&pool, int, entries),
                             .entry_weight = POOL_NEW(&pool, int64_t, entries)};
    REQUIRE(!pool.failed);
    Random random = {1};
    for (int column = 0; column < columns; column++)
        program.cost[column] = 1 + random_below(&random, 9);
    for (int row = 0, at = 0; row < rows; program.row_start[++row] = at) {
        const bool is_long = row == pairs / 2;
        const int first = is_long ? 0 : random_below(&random, columns - 1);
        for (int column = first; column < (is_long ? columns : first + 2); column++) {
            program.entry_column[at] = column;
            program.entry_weight[at++] = 1;
        }
        program.lower[row] = is_long ? columns / 2 : 1;
        program.upper[row] = PROGRAM_NO_UPPER;
    }
    Rig *rig = rig_from_program(&program);
    pool_free(&pool);
    return rig;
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
