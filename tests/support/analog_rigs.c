#include "support/analog_rigs.h"

#include "analog/component/ranging.h"
#include "base/numeric.h"
#include "support/files.h"
#include "support/testing.h"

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

Network *rig_network(const Rig *rig, Parts parts) {
    Error error;
    Network *network = network_new(rig->design, &parts, NO_DEADLINE, &error);
    REQUIRE_OK(network, error);
    return network;
}

CellLibrary *library_with_fault(const char *cell, const char *from, const char *to,
                                bool is_component) {
    char *cells = NULL, heading[64];
    size_t size = 0;
    FILE *stream = open_memstream(&cells, &size);
    REQUIRE(stream);
    cell_library_write(stream, NULL, is_component);
    fclose(stream);
    snprintf(heading, sizeof heading, ".subckt %s ", cell);
    const char *begin = strstr(cells, heading);
    REQUIRE(begin);
    const char *fault = strstr(begin, from), *end = strstr(begin, ".ends");
    REQUIRE(fault && fault < end);
    const char *rest = fault + strlen(from);

    Folder folder = scratch_folder();
    stream = fopen(file_path(&folder, "own.lib").text, "w");
    REQUIRE(stream);
    fprintf(stream, "%.*s%s%.*s.ends\n", (int)(fault - begin), begin, to, (int)(end - rest), rest);
    fclose(stream);
    Error error;
    CellLibrary *library =
        cell_library_read(file_path(&folder, "own.lib").text, is_component, &error);
    REQUIRE_OK(library, error);
    folder_remove(&folder);
    free(cells);
    return library;
}

int count_of(const char *text, const char *part) {
    int count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part))
        count++;
    return count;
}
