#include "solve/guess.h"

#include "solve/breed.h"

void guess_params(const Circuit *circuit, Params *sets, int count, Random *random) {
    (void)circuit;
    sets[0] = params_default();
    for (int index = 1; index < count; index++)
        sets[index] = params_mutate(&sets[0], 0.3, random);
}
