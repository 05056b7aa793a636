#include "report/findings.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

Finding finding_extent(const Comparison *comparison) {
    Finding finding;
    if (comparison->windows)
        snprintf(finding.text, sizeof finding.text, "%d window%s of %g time units",
                 comparison->windows, comparison->windows == 1 ? "" : "s",
                 comparison->window_length);
    else
        snprintf(finding.text, sizeof finding.text, "%" PRId64 " steps", comparison->steps);
    return finding;
}

Finding finding_amount(double amount, const char *unit) {
    Finding finding = {"not compared"};
    if (!isnan(amount))
        snprintf(finding.text, sizeof finding.text, "%.3g%s%s", amount, *unit ? " " : "", unit);
    return finding;
}

const char *reading_label(const Reading *reading, const Labels *labels) {
    if (reading->cell == CELL_NONE)
        return NULL;
    return (reading->cell == CELL_NODE ? labels->node : labels->gate)[reading->index];
}

Finding finding_mismatch(const Comparison *comparison, const Labels *labels) {
    const Reading *reading = &comparison->mismatch;
    char owner[256] = "";
    if (reading->cell != CELL_NONE)
        snprintf(owner, sizeof owner, " of %s %d (%.200s)",
                 reading->cell == CELL_NODE ? "node" : "gate", reading->index,
                 reading_label(reading, labels));
    const Culprit *culprit = &comparison->culprit;
    char cell[288] = "";
    if (culprit->cell)
        snprintf(cell, sizeof cell, "; the cell at fault is %s%s%s", culprit->cell,
                 *culprit->instance ? ", instance " : "", culprit->instance);
    for (int at = 0; culprit->feeders && culprit->feeders[at]; at++)
        snprintf(cell + strlen(cell), sizeof cell - strlen(cell), "%s%s",
                 at ? ", " : ", or one that feeds it: ", culprit->feeders[at]);
    Finding finding;
    snprintf(finding.text, sizeof finding.text,
             "%s%s at time %.10g is %.12g in %s but %.12g in %s%s", reading->signal, owner,
             reading->time, reading->value, comparison->engine, reading->expected,
             comparison->baseline, cell);
    return finding;
}
