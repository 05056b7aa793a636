// Shared libraries that are loaded at run time.
#pragma once

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

// `function` is the address of a function pointer. On failure dlerror says why.
static inline bool library_function(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}
