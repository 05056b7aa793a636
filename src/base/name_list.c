#include "base/name_list.h"

#include "base/grow.h"

#include <string.h>

bool name_list_add(NameList *list, const char *name) {
    char **grown = grow_array(list->name, &list->capacity, list->count, sizeof *grown);
    if (!grown)
        return false;
    list->name = grown;
    grown[list->count] = strdup(name);
    if (!grown[list->count])
        return false;
    list->count++;
    return true;
}

bool name_list_has(const NameList *list, const char *name) {
    for (size_t at = 0; at < list->count; at++)
        if (strcmp(list->name[at], name) == 0)
            return true;
    return false;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void name_list_sort(NameList *list) {
    if (list->count)
        qsort(list->name, list->count, sizeof *list->name, compare_names);
}

void name_list_free(NameList *list) {
    for (size_t at = 0; at < list->count; at++)
        free(list->name[at]);
    free(list->name);
    *list = (NameList){0};
}
