// Prints a table of presets as C source. All of its random choices are seeded.
#include "bench/presets/couplings.h"
#include "bench/presets/portfolio.h"

#include <stdio.h>
#include <string.h>

static bool print_table(const char *table, char *const *paths, int count, Error *error) {
    if (strcmp(table, "coupling") == 0)
        return print_coupling_presets(error);
    if (strcmp(table, "seeking") == 0)
        return print_portfolio(&FULL_SEEKING, paths, count, error);
    if (strcmp(table, "gate") == 0)
        return print_portfolio(&FULL_SETTLING, paths, count, error);
    if (strcmp(table, "graded") == 0)
        return print_portfolio(&GRADED_SEEKING, paths, count, error);
    if (strcmp(table, "settling") == 0)
        return print_portfolio(&GRADED_SETTLING, paths, count, error);
    return FAIL(error, ERROR_INPUT,
                "usage: fit_presets gate|coupling|seeking|graded|settling [MODEL...]");
}

int main(int argc, char **argv) {
    Error error;
    const char *table = argc > 1 ? argv[1] : "";
    printf("// Written by `make %s-presets`.\n"
           "#include \"solver/tuning/preset_table.h\"\n\n// clang-format off\n",
           table);
    if (!print_table(table, argv + 2, argc - 2, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    puts("// clang-format on");
    return 0;
}
