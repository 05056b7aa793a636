// Packs a knapsack, raises one item's worth, and packs it again.
// cc resolve.c $(pkg-config --cflags --libs soac)
#include <math.h>
#include <soac.h>
#include <stdio.h>
#include <stdlib.h>

static void require(const soac *model, soac_code code) {
    if (code != SOAC_OK) {
        fprintf(stderr, "%s\n", soac_message(model));
        exit(1);
    }
}

int main(void) {
    const double worth[] = {10, 13, 7, 8, 4}, weight[] = {5, 7, 4, 5, 3};
    const int item[] = {0, 1, 2, 3, 4};
    soac *model = soac_new();
    if (!model)
        return 1;
    require(model, soac_set_objective(model, 1, 0));
    for (int j = 0; j < 5; j++)
        require(model, soac_add_variable(model, NULL, worth[j], 0, 1, 1));
    require(model, soac_add_row(model, "room", -INFINITY, 12, 5, item, weight));
    require(model, soac_set(model, "steps", 5000));

    require(model, soac_solve(model));
    printf("%g\n", soac_objective(model));

    require(model, soac_set_cost(model, 4, 9));
    require(model, soac_solve(model));
    printf("%g\n", soac_objective(model));

    soac_free(model);
    return 0;
}
