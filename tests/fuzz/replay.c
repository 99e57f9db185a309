/* Feeds every file of a folder to a fuzz target, for builds without libFuzzer. */
#include "tests/fuzz/fuzz.h"

#include <glib.h>

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    guint count = 0;

    g_assert_cmpint(argc, ==, 2);
    g_autoptr(GDir) dir = g_dir_open(argv[1], 0, &error);
    g_assert_no_error(error);
    for (const char *name; (name = g_dir_read_name(dir)); count++) {
        g_autofree char *path = g_build_filename(argv[1], name, NULL);
        g_autofree char *data = NULL;
        gsize size = 0;

        g_file_get_contents(path, &data, &size, &error);
        g_assert_no_error(error);
        g_print("%s\n", name);
        /* An exact copy has no terminator, so ASan sees a read past the end. */
        g_autofree uint8_t *exact = g_memdup2(data, MAX(size, 1));
        LLVMFuzzerTestOneInput(exact, size);
    }
    g_assert_cmpuint(count, >, 0);
    return 0;
}
