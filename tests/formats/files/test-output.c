#include "core/formats/files/path.h"
#include "core/formats/text/csv.h"
#include "tests/support/conditions.h"

#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <unistd.h>

static struct {
    const char *awaited; /* a file */
    gboolean folder_synced_with_it;
} disk;

/* Takes the place of the system's, whose effect only a power cut would show. */
int fsync(int fd)
{
    struct stat status;
    if (disk.awaited && fstat(fd, &status) == 0 && S_ISDIR(status.st_mode))
        disk.folder_synced_with_it = faccessat(fd, disk.awaited, F_OK, 0) == 0;
    return 0;
}

static gboolean write_text(const char *path, const char *text, GError **error)
{
    g_autoptr(VmOutput) out = vm_output_open(path, error);
    if (!out)
        return FALSE;
    vm_output_text(out, text);
    return vm_output_commit(out, error);
}

static void test_replaced_only_when_whole(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_write(folder, "a", "old");
    g_autofree char *much = g_strnfill(200000, 'x');
    VmOutput *out = vm_output_open(path, NULL);
    vm_output_text(out, much);
    g_assert_cmpstr(test_read(folder, "a"), ==, "old");
    vm_output_free(out);
    g_assert_cmpstr(test_list(folder), ==, "a");
    g_assert_true(write_text(path, "new", NULL));
    g_assert_cmpstr(test_read(folder, "a"), ==, "new");
    g_assert_cmpstr(test_list(folder), ==, "a");
}

static void test_folder_synced_after_rename(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    disk.awaited = "a";
    g_assert_true(write_text(test_path(folder, "a"), "new", NULL));
    g_assert_true(disk.folder_synced_with_it);
}

static void test_full_disk(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_write(folder, "a", "old");
    g_autofree char *text = g_strnfill(1000, 'x');
    g_autoptr(GError) error = NULL;
    test_set_disk_full(TRUE);
    const gboolean written = write_text(path, text, &error);
    test_set_disk_full(FALSE);
    g_assert_false(written);
    test_assert_contains(error->message, "/a: cannot write: File too large");
    g_assert_cmpstr(test_read(folder, "a"), ==, "old");
    g_assert_cmpstr(test_list(folder), ==, "a");
}

static void test_read_only_folder(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_write(folder, "a", "old");
    g_chmod(path, 0666);
    g_autoptr(GError) error = NULL;
    test_set_read_only(folder, TRUE);
    write_text(path, "new", &error);
    test_set_read_only(folder, FALSE);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED);
    g_assert_cmpstr(test_read(folder, "a"), ==, "old");
}

static void test_links_and_modes_are_kept(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    const char *path = test_write(folder, "a", "old");
    const char *link = test_path(folder, "link");
    g_chmod(path, 0640);
    g_assert_cmpint(symlink("a", link), ==, 0);
    g_assert_true(write_text(link, "new", NULL));
    g_assert_cmpstr(test_read(folder, "a"), ==, "new");
    GStatBuf status;
    g_stat(path, &status);
    g_assert_cmpint(status.st_mode & ACCESSPERMS, ==, 0640);

    g_unlink(path);
    g_assert_false(write_text(link, "new", NULL));
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
}

static void test_numbers(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    test_use_decimal_comma(folder);
    g_autoptr(VmOutput) out = vm_output_open(test_path(folder, "a"), NULL);
    const double values[] = {0, 1.5, -0.004, -0.006, 9.999, 1234567.891, 1e30};
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
        vm_output_fixed(out, values[i], 2);
        vm_output_text(out, " ");
    }
    vm_output_fixed(out, 41.7, 0);
    vm_output_text(out, " ");
    vm_output_real(out, 0.000012345678, 3);
    g_assert_true(vm_output_commit(out, NULL));
    g_assert_cmpstr(test_read(folder, "a"), ==,
                    "0.00 1.50 0.00 -0.01 10.00 1234567.89 1e+30 42 1.23e-05");
}

static void test_csv_text(void)
{
    g_autoptr(TestFolder) folder = test_folder_new();
    g_autoptr(VmOutput) out = vm_output_open(test_path(folder, "a"), NULL);
    vm_csv_add_text(out, "plain words");
    vm_csv_add_text(out, "a, \"b\"");
    vm_csv_add_text(out, "two\nlines");
    g_assert_true(vm_output_commit(out, NULL));
    g_assert_cmpstr(test_read(folder, "a"), ==, ",plain words,\"a, \"\"b\"\"\",\"two\nlines\"");
}

static void test_relative_paths(void)
{
    static const char *const cases[][3] = {
        {"a.wav", "a.vmark", "a.wav"},
        {"takes/a.wav", "a.vmark", "takes/a.wav"},
        {"take/a.wav", "takes/deep/a.vmark", "../../take/a.wav"},
        {"a.wav", "link/a.vmark", "../../a.wav"},
    };
    g_autoptr(TestFolder) folder = test_folder_new();
    g_mkdir_with_parents(test_path(folder, "takes/deep"), 0700);
    g_assert_cmpint(symlink("takes/deep", test_path(folder, "link")), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *path = test_path(folder, cases[i][0]);
        const char *base = test_path(folder, cases[i][1]);
        g_autofree char *relative = vm_path_make_relative(path, base);
        g_autofree char *absolute = vm_path_make_absolute(relative, base);
        g_assert_cmpstr(relative, ==, cases[i][2]);
        g_assert_cmpstr(absolute, ==, path);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/output/replaced-only-when-whole", test_replaced_only_when_whole);
    g_test_add_func("/output/folder-synced", test_folder_synced_after_rename);
    g_test_add_func("/output/full-disk", test_full_disk);
    g_test_add_func("/output/read-only-folder", test_read_only_folder);
    g_test_add_func("/output/links-and-modes-are-kept", test_links_and_modes_are_kept);
    g_test_add_func("/output/numbers", test_numbers);
    g_test_add_func("/output/csv-text", test_csv_text);
    g_test_add_func("/output/relative-paths", test_relative_paths);
    return g_test_run();
}
