/* Uses the library as a fixture would, in a scratch folder and in the locale of the environment. Exports are
 * compared with those of the command line, which has tests of its own. */
#include <glib.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <lutsmith.h>
#include <math.h>
#include <string.h>

#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

G_DEFINE_AUTOPTR_CLEANUP_FUNC(lutsmith_project, lutsmith_project_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lutsmith_findings, lutsmith_findings_free)

static lutsmith_error *error;

static void expect_error(bool succeeded, lutsmith_error_code code)
{
    g_assert_false(succeeded);
    g_assert_cmpint(lutsmith_error_get_code(error), ==, code);
    g_clear_pointer(&error, lutsmith_error_free);
}

static void expect_success(bool succeeded)
{
    g_assert_cmpstr(lutsmith_error_get_message(error), ==, "");
    g_assert_true(succeeded);
}

static void expect_key(const lutsmith_project *project, const char *waveform, const char *key,
                       const char *expected)
{
    char *value = lutsmith_project_get(project, waveform, key, &error);

    expect_success(value);
    g_assert_cmpstr(value, ==, expected);
    lutsmith_free(value);
}

/* Sets each key of a list of keys and values, and reads it back. */
static void set_keys(lutsmith_project *project, const char *waveform, const char *const *pairs)
{
    for (; *pairs; pairs += 2) {
        expect_success(lutsmith_project_set(project, waveform, pairs[0], pairs[1], &error));
        expect_key(project, waveform, pairs[0], pairs[1]);
    }
}

static double figure(const lutsmith_project *project, const char *name)
{
    double value = 0;

    expect_success(lutsmith_project_get_figure(project, NULL, name, &value, NULL, &error));
    return value;
}

static char *contents_of(const char *path)
{
    char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

/* Three runs of 10 frames at +14.8 V and 5 at -15 V, at 50 Hz, in the one OTP slot. */
static lutsmith_project *unbalanced_project(void)
{
    lutsmith_project *project = lutsmith_project_new("ssd1680", &error);

    expect_success(lutsmith_project_set(project, NULL, "add", "push", &error));
    set_keys(project, NULL,
             OPTIONS("vsh1", "14.8", "vsl", "-15", "g0.a.frames", "10", "g0.b.frames", "5", "g0.repeat", "3",
                     "L1.g0.a.level", "VSH1", "l1.g0.b.level", "VSL", "slot0", "-128:127.5:push"));
    return project;
}

static void test_epaper(void)
{
    g_autoptr(lutsmith_project) project = unbalanced_project();

    g_assert_cmpint(lutsmith_project_get_display(project), ==, LUTSMITH_DISPLAY_EPAPER);
    g_assert_cmpstr(lutsmith_project_get_chip(project), ==, "ssd1680");
    g_assert_cmpuint(lutsmith_project_count_slots(project), ==, 1);
    g_assert_cmpstr(lutsmith_project_get_lut_name(project, "push", 1), ==, "L1");
    g_assert_cmpfloat(figure(project, "groups"), ==, 12);
    g_assert_cmpfloat(figure(project, "frames"), ==, 45);
    g_assert_cmpfloat_with_epsilon(figure(project, "duration_ms"), 45 * 20, 1e-6);
    g_assert_cmpfloat_with_epsilon(figure(project, "l1.net_volt_frames"), 3 * (148 - 75), 1e-6);
    g_assert_cmpfloat_with_epsilon(figure(project, "L1.net_volt_ms"), 3 * (148 - 75) * 20, 1e-6);
    g_assert_true(isnan(figure(project, "vcom.net_volt_ms")));

    set_keys(project, NULL,
             OPTIONS("name", "pull", "notes", "Größe", "mode", "2", "update", "partial", "project.notes", "",
                     "panel.vcom", "-1.4", "slot0.range", "-5:20.5", "options.ping-pong", "yes"));
    expect_key(project, NULL, "slot0.waveform", "pull");
    expect_key(project, NULL, "slot0.low", "-5");
    expect_key(project, NULL, "slot0.high", "20.5");
    expect_error(lutsmith_project_set(project, NULL, "vsh1", "14.85", &error), LUTSMITH_ERROR_INPUT);
    expect_key(project, NULL, "vsh1", "14.8");

    /* The project's own string is a valid argument even of the edit that frees it. */
    const char *own = lutsmith_project_get_waveform_name(project, 0);
    expect_success(lutsmith_project_set(project, own, "remove", own, &error));
    g_assert_cmpuint(lutsmith_project_count_waveforms(project), ==, 0);
}

static void test_tft(void)
{
    g_autoptr(lutsmith_project) project = lutsmith_project_new_from_preset("ssd1298-3in2", &error);
    const char *basis = NULL;
    double value = 0;
    size_t size = 0;

    g_assert_cmpint(lutsmith_project_get_display(project), ==, LUTSMITH_DISPLAY_TFT);
    expect_success(lutsmith_project_get_figure(project, NULL, "effective_gamma", &value, &basis, &error));
    g_assert_cmpfloat_with_epsilon(value, 2.2, 0.1);
    g_assert_cmpstr(basis, ==, "assumed");
    g_assert_cmpfloat(figure(project, "greys"), ==, 64);
    g_assert_cmpfloat_with_epsilon(figure(project, "grey63.luminance"), 1, 1e-9);

    /* R30 holds PKP1 in bits 10 to 8, and PKP0 in bits 2 to 0. */
    set_keys(project, NULL,
             OPTIONS("r30", "0x0503", "target", "2.4", "feedthrough", "none", "panel.width", "200"));
    expect_key(project, NULL, "pkp1", "5");
    expect_key(project, NULL, "pkp0", "3");

    void *bytes = lutsmith_project_export(project, NULL, NULL, "bin", NULL, &size, &error);
    g_assert_cmpuint(size, ==, 20);
    g_assert_cmpmem(bytes, 2, "\x05\x03", 2);
    lutsmith_free(bytes);
}

static void test_errors_stop_an_otp_export(void)
{
    g_autoptr(lutsmith_project) project = unbalanced_project();

    /* No voltage has this code. */
    set_keys(project, NULL, OPTIONS("vsl", "0xFF"));

    g_autoptr(lutsmith_findings) findings = lutsmith_project_check(project, &error);
    const lutsmith_finding *found = NULL;
    g_assert_false(lutsmith_findings_passed(findings));
    for (size_t i = 0; i < lutsmith_findings_count(findings); i++) {
        if (g_strcmp0(lutsmith_finding_get_key(lutsmith_findings_get(findings, i)), "vsl") == 0)
            found = lutsmith_findings_get(findings, i);
    }
    g_assert_cmpint(lutsmith_finding_get_severity(found), ==, LUTSMITH_SEVERITY_ERROR);
    g_assert_cmpstr(lutsmith_finding_get_waveform(found), ==, "push");
    g_assert_nonnull(strstr(lutsmith_finding_get_message(found), "VSL"));
    g_assert_null(lutsmith_finding_get_waiver(found));

    expect_error(lutsmith_project_export_file(project, NULL, "otp", NULL, NULL, "otp.bin", NULL, &error),
                 LUTSMITH_ERROR_REFUSED);
    g_assert_false(g_file_test("otp.bin", G_FILE_TEST_EXISTS));
    expect_success(lutsmith_project_export_file(project, NULL, "otp", NULL, OPTIONS("force", "yes"),
                                                "otp.bin", NULL, &error));
}

static void compare_export(const lutsmith_project *project, const char *kind, const char *format)
{
    const char *waveform = lutsmith_project_get_waveform_name(project, 0);
    g_autofree char *cli = g_build_filename(g_getenv("LSM_BUILD_DIR"), "app/cli/lutsmith", NULL);
    const char *argv[] = {cli,
                          "export",
                          "saved.lutsmith",
                          "--what",
                          kind,
                          "--format",
                          format,
                          "-o",
                          "expected",
                          waveform ? "--waveform" : NULL,
                          waveform,
                          NULL};
    g_autofree char *expected = NULL;
    size_t size = 0, expected_size = 0;
    int status = 0;
    char *bytes = lutsmith_project_export(project, waveform, kind, format, NULL, &size, &error);

    expect_success(bytes);
    g_unlink("expected");
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL,
                               G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
    g_assert_true(g_file_get_contents("expected", &expected, &expected_size, NULL));
    /* Both have a zero byte after their end. */
    g_assert_cmpmem(bytes, size + 1, expected, expected_size + 1);
    lutsmith_free(bytes);
}

static void test_exports_are_the_command_line_s(gconstpointer preset)
{
    g_autoptr(lutsmith_project) project = lutsmith_project_new_from_preset(preset, &error);
    const char *kind = NULL, *format = NULL;
    guint compared = 0;

    expect_success(lutsmith_project_save(project, "saved.lutsmith", NULL, &error));
    for (size_t k = 0; (kind = lutsmith_project_get_export_kind(project, k)); k++) {
        for (size_t f = 0; (format = lutsmith_project_get_export_format(project, kind, f)); f++, compared++)
            compare_export(project, kind, format);
    }
    g_assert_cmpuint(compared, >=, 8);
}

static void test_import(void)
{
    g_autoptr(lutsmith_project) project = unbalanced_project();
    size_t size = 0;
    void *bytes = lutsmith_project_export(project, NULL, "lut", "bin", NULL, &size, &error);

    /* The SSD1680 and the SSD1681 have LUTs of this size. */
    expect_error(lutsmith_project_import_memory("lut.bin", bytes, size, NULL, &error),
                 LUTSMITH_ERROR_AMBIGUOUS);

    g_autoptr(lutsmith_project) imported = lutsmith_project_import_memory(
        "lut.bin", bytes, size, OPTIONS("chip", "ssd1681", "mode", "2"), &error);
    lutsmith_free(bytes);
    g_assert_cmpstr(lutsmith_project_get_chip(imported), ==, "ssd1681");
    g_assert_cmpfloat(figure(imported, "frames"), ==, 45);
    expect_key(imported, NULL, "mode", "2");
    expect_key(imported, NULL, "vsh1", "unknown");
}

static void test_files_are_kept(void)
{
    g_autoptr(lutsmith_project) project = unbalanced_project();
    char *notice = NULL;

    expect_success(lutsmith_project_export_file(project, NULL, NULL, NULL, NULL, "table.hex", NULL, &error));

    g_autoptr(lutsmith_project) imported =
        lutsmith_project_import("table.hex", OPTIONS("chip", "ssd1680"), &error);
    expect_error(lutsmith_project_save(imported, "table.hex", NULL, &error), LUTSMITH_ERROR_REFUSED);
    /* This name is a file's, and not standard output or input. */
    expect_success(lutsmith_project_save(imported, "-", NULL, &error));

    g_autoptr(lutsmith_project) opened = lutsmith_project_open("-", &error);
    expect_error(lutsmith_project_export_file(opened, NULL, NULL, "c", NULL, "table.hex", NULL, &error),
                 LUTSMITH_ERROR_REFUSED);
    expect_error(lutsmith_project_export_file(opened, NULL, NULL, "c", NULL, "-", NULL, &error),
                 LUTSMITH_ERROR_REFUSED);
    set_keys(opened, NULL, OPTIONS("g0.repeat", "2"));
    expect_success(lutsmith_project_save(opened, "-", &notice, &error));
    g_assert_null(notice);
    g_assert_false(g_file_test("-~", G_FILE_TEST_EXISTS));

    g_assert_true(g_file_set_contents("driver.c", "int mine(void);\n", -1, NULL));
    expect_success(lutsmith_project_export_file(opened, NULL, NULL, NULL, NULL, "driver.c", &notice, &error));
    g_assert_nonnull(strstr(notice, "driver.c~"));
    lutsmith_free(notice);

    g_autofree char *kept = contents_of("driver.c~");
    g_assert_cmpstr(kept, ==, "int mine(void);\n");
}

/* Edits its own project, and saves and opens it under the name that is its title. */
static gpointer work_alone(gpointer data)
{
    g_autoptr(lutsmith_project) project = data;
    char *path = lutsmith_project_get(project, NULL, "project.title", NULL);

    for (int runs = 1; runs <= 10; runs++) {
        g_autofree char *text = g_strdup_printf("%d", runs);
        double frames = 0;

        g_assert_true(lutsmith_project_set(project, NULL, "g0.repeat", text, NULL));
        g_assert_true(lutsmith_project_save(project, path, NULL, NULL));

        g_autoptr(lutsmith_project) opened = lutsmith_project_open(path, NULL);
        g_assert_true(lutsmith_project_get_figure(opened, NULL, "frames", &frames, NULL, NULL));
        g_assert_cmpfloat(frames, ==, 15 * runs);
        lutsmith_findings_free(lutsmith_project_check(opened, NULL));
    }
    lutsmith_free(path);
    return NULL;
}

static void test_threads(void)
{
    static const char *const names[] = {"one", "two", "three", "four"};
    g_autoptr(lutsmith_project) project = unbalanced_project();
    GThread *threads[G_N_ELEMENTS(names)];

    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        set_keys(project, NULL, OPTIONS("project.title", names[i]));
        threads[i] = g_thread_new(names[i], work_alone, lutsmith_project_copy(project));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        g_thread_join(threads[i]);
    expect_key(project, NULL, "g0.repeat", "3");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    if (!setlocale(LC_ALL, ""))
        g_test_message("The environment's locale is not installed, so the C locale is used.");
    g_test_message("The decimal point is %s", localeconv()->decimal_point);

    g_autofree char *folder = g_dir_make_tmp("lutsmith-library-XXXXXX", NULL);
    g_assert_cmpint(g_chdir(folder), ==, 0);
    g_test_add_func("/library/epaper", test_epaper);
    g_test_add_func("/library/tft", test_tft);
    g_test_add_func("/library/errors-stop-an-otp-export", test_errors_stop_an_otp_export);
    g_test_add_data_func("/library/exports/epaper", "ssd1680-otp", test_exports_are_the_command_line_s);
    g_test_add_data_func("/library/exports/tft", "ssd1298-3in2", test_exports_are_the_command_line_s);
    g_test_add_func("/library/import", test_import);
    g_test_add_func("/library/files-are-kept", test_files_are_kept);
    g_test_add_func("/library/threads", test_threads);

    int status = g_test_run();
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(files));)
        g_unlink(name);
    g_rmdir(folder);
    return status;
}
