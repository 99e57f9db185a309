/* Runs a command with a fake FT232H plugged in, and leaves what the adapter and its panel saw in files. */
#include "core/base/number.h"
#include "core/connect/virtual.h"
#include "tests/core/bus/bridges/fake/adapter.h"

#include <gio/gio.h>
#include <sys/wait.h>

static char *chip, *wire, *fault, *folder;
static int fault_after;
static gboolean absent, real_time;

static const GOptionEntry entries[] = {
    {"chip", 0, 0, G_OPTION_ARG_STRING, &chip, "The panel's controller", "NAME"},
    {"wire", 0, 0, G_OPTION_ARG_STRING, &wire, "How it is wired", "spi4|spi3|8080"},
    {"absent", 0, 0, G_OPTION_ARG_NONE, &absent, "The panel is not connected", NULL},
    {"real-time", 0, 0, G_OPTION_ARG_NONE, &real_time, "BUSY lasts as long as on a real chip", NULL},
    {"fault", 0, 0, G_OPTION_ARG_STRING, &fault, "What goes wrong", "KIND"},
    {"after", 0, 0, G_OPTION_ARG_INT, &fault_after, "Bulk writes before it does, besides polls", "N"},
    {"folder", 0, 0, G_OPTION_ARG_FILENAME, &folder,
     "For log, complaints, counts.json, glass and state. The state is read first, and the programming supply "
     "is "
     "on while the file supply exists",
     "PATH"},
    {NULL},
};

static void save(const char *name, const char *data, gssize size)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);

    g_assert_true(g_file_set_contents(path, data, size, NULL));
}

static void save_results(const FakeAdapter *adapter)
{
    const FakePanel *panel = adapter->engine.panel;
    g_autoptr(LsmImage) glass = lsm_virtual_image(panel->chip);
    g_autoptr(GBytes) state = lsm_virtual_save(panel->chip);
    g_autofree char *counts =
        g_strdup_printf("{\"payload\": %u, \"bytes\": %u, \"writes\": %u, \"controls\": %u, \"poll_bytes\": "
                        "%u, \"polls\": %u, "
                        "\"firings\": %u}\n",
                        (guint)panel->payload, (guint)adapter->traffic.bytes, adapter->traffic.writes,
                        adapter->traffic.controls, (guint)adapter->polls.bytes, adapter->polls.writes,
                        lsm_virtual_firings(panel->chip));

    save("log", panel->log->str, -1);
    save("complaints", panel->complaints->str, -1);
    save("counts.json", counts, -1);
    save("glass", (const char *)glass->rgb, 3L * glass->width * glass->height);
    save("state", g_bytes_get_data(state, NULL), (gssize)g_bytes_get_size(state));
}

static guint choice(const char *text, const char *const *names)
{
    guint index = 0;

    g_assert_true(!text || lsm_parse_choice(text, names, &index, NULL));
    return index;
}

static FakePanel *make_panel(void)
{
    FakePanel *panel = fake_panel_new(chip, choice(wire, (const char *[]){"spi4", "spi3", "8080", NULL}));
    g_autoptr(GFile) file = g_file_new_build_filename(folder, "state", NULL);
    g_autoptr(GBytes) state = g_file_load_bytes(file, NULL, NULL, NULL);

    g_assert_true(!state || lsm_virtual_restore(panel->chip, state, NULL));
    panel->absent = absent;
    panel->real_time = real_time;
    panel->supply_file = g_build_filename(folder, "supply", NULL);
    return panel;
}

int main(int argc, char **argv)
{
    g_autoptr(GOptionContext) context = g_option_context_new("COMMAND…");
    g_autoptr(GError) error = NULL;
    int status = 0;

    g_option_context_set_strict_posix(context, TRUE);
    g_option_context_add_main_entries(context, entries, NULL);
    g_assert_true(g_option_context_parse(context, &argc, &argv, NULL) && chip && folder && argc > 1);

    UMockdevTestbed *testbed = fake_testbed_new();
    FakeAdapter *adapter = fake_adapter_new(testbed, &fake_ft232h, 2, "FTRIG001", make_panel());
    adapter->fault = choice(fault, fake_fault_names);
    adapter->fault_after = fault_after;

    g_spawn_sync(NULL, argv + 1, NULL, G_SPAWN_CHILD_INHERITS_STDIN, NULL, NULL, NULL, NULL, &status, &error);
    g_assert_no_error(error);
    save_results(adapter);
    g_object_unref(testbed);
    fake_adapter_free(adapter);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
