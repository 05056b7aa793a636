#include "support/analog_rigs.h"

#include "base/numeric.h"

#include <stddef.h>

Rig *rig_mixed_gates(void) {
    const DenseRow rows[] = {{PROGRAM_NO_LOWER, {4, 3, 5, 2, 6, 1}, 10},
                             {1, {1, 0, 1, 0, 1, 0}, PROGRAM_NO_UPPER},
                             {1, {0, 1, 0, 1, 0, 1}, 1},
                             {1, {1, 1, 1, 0, 0, 0}, 2}};
    return rig_from_rows(6, (const int64_t[]){-5, -4, -7, -2, -6, 1}, COUNT_OF(rows), rows);
}

Rig *rig_edge_case(int index) {
    const int64_t big = PROGRAM_MAX_SUM / 4;
    switch (index) {
    case 0:
        return rig_from_rows(2, (const int64_t[]){1, -1}, 0, NULL);
    case 1:
        return rig_from_rows(0, NULL, 0, NULL);
    case 2:
        return rig_from_rows(3, NULL, 1, &(DenseRow){1, {1, 1, 0}, 1});
    default:
        return rig_from_rows(3, (const int64_t[]){2 * big, big - 1, big + 1}, 1,
                             &(DenseRow){2 * big, {2 * big - 1, big + 1, big}, PROGRAM_NO_UPPER});
    }
}
