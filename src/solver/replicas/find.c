#include "solver/replicas/find.h"

#include <stdlib.h>
#include <string.h>

bool find_init(Find *find, const Circuit *circuit, Error *error) {
    *find = (Find){.cost = NO_COST, .bits = malloc((size_t)circuit->nodes + 1)};
    find->state = state_new(circuit, error);
    return (find->bits && find->state) || FAIL_MEMORY(error);
}

void find_free(Find *find) {
    free(find->bits);
    state_free(find->state);
}

void find_copy(Find *to, const Find *from, const Circuit *circuit) {
    memcpy(to->bits, from->bits, (size_t)circuit->nodes);
    state_copy(to->state, from->state, circuit);
    *to = (Find){from->cost, from->step, to->bits, from->params, to->state};
}
