#include "support/files.h"
#include "support/testing.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_half_way(FILE *stream, const void *context, Error *error) {
    fputs(context, stream);
    fflush(stream);
    return FAIL(error, ERROR_INPUT, "gave up");
}

TEST(a_failed_write_leaves_the_old_file_and_nothing_else) {
    Folder folder = scratch_folder();
    const FilePath path = file_put(&folder, "a", "old");
    Error error;
    assert_false(output_file(path.text, fail_half_way, "new", &error));
    assert_string_equal(error.message, "gave up");
    assert_file_holds(path.text, "old");
    assert_int_equal(entry_count(folder.path), 1);
    folder_remove(&folder);
}

TEST(a_replaced_file_keeps_its_permissions) {
    Folder folder = scratch_folder();
    const FilePath path = file_put(&folder, "a", "old");
    REQUIRE(chmod(path.text, 0640) == 0);
    file_put(&folder, "a", "new");
    struct stat status;
    REQUIRE(stat(path.text, &status) == 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_file_holds(path.text, "new");
    folder_remove(&folder);
}

TEST(links_are_followed_even_when_they_dangle) {
    Folder folder = scratch_folder();
    REQUIRE(symlink("real", file_path(&folder, "link").text) == 0);
    file_put(&folder, "link", "first");
    file_put(&folder, "link", "second");
    assert_file_holds(file_path(&folder, "real").text, "second");
    REQUIRE(symlink("loop", file_path(&folder, "loop").text) == 0);
    Error error;
    assert_false(output_probe(file_path(&folder, "loop").text, &error));
    folder_remove(&folder);
}

TEST(a_fifo_receives_all_or_nothing) {
    Folder folder = scratch_folder();
    const FilePath path = file_path(&folder, "fifo");
    REQUIRE(mkfifo(path.text, 0600) == 0);
    const int reader = open(path.text, O_RDONLY | O_NONBLOCK);
    Error error;
    assert_true(output_is_stream(path.text));
    assert_false(output_file(path.text, fail_half_way, "half", &error));
    REQUIRE_OK(output_file(path.text, write_string, "whole", &error), error);
    char received[16] = "";
    assert_int_equal(read(reader, received, sizeof received - 1), 5);
    assert_string_equal(received, "whole");
    close(reader);
    folder_remove(&folder);
}

TEST(a_full_device_is_an_error) {
    Error error;
    assert_false(output_file("/dev/full", write_string, "text", &error));
    assert_int_equal(error.kind, ERROR_RESOURCE);
    ASSERT_CONTAINS(error.message, "No space left");
}

TEST(probing_finds_obstacles_and_leaves_no_trace) {
    Folder folder = scratch_folder();
    Error error;
    assert_true(output_probe(file_path(&folder, "new").text, &error));
    assert_false(output_probe(file_path(&folder, "missing/new").text, &error));
    assert_false(output_probe(folder.path, &error));
    assert_true(folder_probe(file_path(&folder, "missing/new").text, &error));
    assert_int_equal(entry_count(folder.path), 0);
    assert_false(folder_probe(file_put(&folder, "file", "text").text, &error));
    folder_remove(&folder);
}

static bool publish(const char *target, const char *text, Error *error) {
    Folder staged;
    REQUIRE_OK(folder_stage(&staged, target, error), *error);
    file_put(&staged, "top", text);
    file_put(&staged, "sub/inner", text);
    return folder_publish(&staged, target, error);
}

TEST(publishing_makes_parents_and_spares_other_files) {
    Folder folder = scratch_folder();
    const FilePath target = file_path(&folder, "a/b/");
    Error error;
    REQUIRE_OK(publish(target.text, "first", &error), error);
    const FilePath own = file_put(&folder, "a/b/sub/own", "mine");
    REQUIRE_OK(publish(target.text, "second", &error), error);
    assert_file_holds(file_path(&folder, "a/b/sub/inner").text, "second");
    assert_file_holds(own.text, "mine");
    assert_int_equal(entry_count(target.text), 2);
    assert_int_equal(entry_count(folder.path), 1);
    folder_remove(&folder);
}

TEST(an_obstacle_stops_publishing_before_anything_moves) {
    Folder folder = scratch_folder();
    const FilePath top = file_put(&folder, "top", "old");
    file_put(&folder, "sub", "a file where a folder must go");
    Error error;
    assert_false(publish(folder.path, "new", &error));
    assert_file_holds(top.text, "old");
    assert_int_equal(entry_count(folder.path), 2);
    folder_remove(&folder);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_write_leaves_the_old_file_and_nothing_else),
        cmocka_unit_test(a_replaced_file_keeps_its_permissions),
        cmocka_unit_test(links_are_followed_even_when_they_dangle),
        cmocka_unit_test(a_fifo_receives_all_or_nothing),
        cmocka_unit_test(a_full_device_is_an_error),
        cmocka_unit_test(probing_finds_obstacles_and_leaves_no_trace),
        cmocka_unit_test(publishing_makes_parents_and_spares_other_files),
        cmocka_unit_test(an_obstacle_stops_publishing_before_anything_moves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
