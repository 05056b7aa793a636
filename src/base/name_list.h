// A short list of file names, which owns its copies of them.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Start from a zeroed one.
typedef struct NameList {
    char **name;
    size_t count, capacity;
} NameList;

bool name_list_add(NameList *list, const char *name); // false without memory
bool name_list_has(const NameList *list, const char *name);
void name_list_sort(NameList *list);
void name_list_free(NameList *list);
