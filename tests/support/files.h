// Files in a scratch folder. What cannot be done fails the test.
#pragma once

#include "base/output.h"

typedef struct FilePath {
    char text[PATH_MAX];
} FilePath;

Folder scratch_folder(void); // for folder_remove
FilePath file_path(const Folder *folder, const char *name);
FilePath file_put(const Folder *folder, const char *name, const char *text);
char *file_get(const char *path); // the caller frees it
void assert_file_holds(const char *path, const char *text);
int entry_count(const char *folder);

Writer write_string; // the context is the string
