#include "support/files.h"

#include "support/testing.h"

#include <dirent.h>

Folder scratch_folder(void) {
    Folder folder;
    Error error;
    REQUIRE_OK(folder_scratch(&folder, &error), error);
    return folder;
}

FilePath file_path(const Folder *folder, const char *name) {
    FilePath path;
    Error error;
    REQUIRE_OK(folder_path(folder, name, path.text, &error), error);
    return path;
}

bool write_string(FILE *stream, const void *context, Error *error) {
    (void)error;
    fputs(context, stream);
    return true;
}

FilePath file_put(const Folder *folder, const char *name, const char *text) {
    Error error;
    REQUIRE_OK(folder_write(folder, name, write_string, text, &error), error);
    return file_path(folder, name);
}

char *file_get(const char *path) {
    FILE *stream = fopen(path, "r");
    REQUIRE(stream);
    char *text = NULL;
    size_t size = 0;
    REQUIRE(getdelim(&text, &size, '\0', stream) > 0);
    fclose(stream);
    return text;
}

void assert_file_holds(const char *path, const char *text) {
    char *found = file_get(path);
    assert_string_equal(found, text);
    free(found);
}

int entry_count(const char *folder) {
    DIR *entries = opendir(folder);
    REQUIRE(entries);
    int count = 0;
    while (readdir(entries))
        count++;
    closedir(entries);
    return count - 2; // . and ..
}
