/* Gives every function of the library bad arguments. GLib's test runner makes any warning fatal. */
#include <glib.h>
#include <lutsmith.h>
#include <math.h>
#include <stdint.h>

#define NOT_UTF8 "\xff\xfe"
#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

static lutsmith_error *error;

/* Asserts that a call failed with this code and a message in UTF-8, and clears the error. */
static void expect_failure(bool succeeded, lutsmith_error_code code, int line)
{
    if (succeeded || lutsmith_error_get_code(error) != code)
        g_error("line %d gave code %d: %s", line, lutsmith_error_get_code(error),
                lutsmith_error_get_message(error));
    g_assert_cmpstr(lutsmith_error_get_message(error), !=, "");
    g_assert_true(g_utf8_validate(lutsmith_error_get_message(error), -1, NULL));
    g_clear_pointer(&error, lutsmith_error_free);
}
#define FAILS(call, code) expect_failure(call, LUTSMITH_ERROR_##code, __LINE__)

static void test_null_objects(void)
{
    double value = 0;
    const char *basis = NULL;
    size_t size = 1;
    char stale = 0, *notice = &stale;

    FAILS(lutsmith_project_save(NULL, "x", &notice, &error), USAGE);
    g_assert_null(notice);
    FAILS(lutsmith_project_get(NULL, NULL, "vcom", &error), USAGE);
    FAILS(lutsmith_project_set(NULL, NULL, "vcom", "-1", &error), USAGE);
    FAILS(lutsmith_project_get_figure(NULL, NULL, "frames", &value, &basis, &error), USAGE);
    g_assert_true(isnan(value));
    g_assert_cmpstr(basis, ==, "unknown");
    FAILS(lutsmith_project_check(NULL, &error), USAGE);
    FAILS(lutsmith_project_export(NULL, NULL, NULL, "c", NULL, &size, &error), USAGE);
    g_assert_cmpuint(size, ==, 0);
    FAILS(lutsmith_project_export_file(NULL, NULL, NULL, NULL, NULL, "x.c", NULL, &error), USAGE);
}

static void test_neutral_values(void)
{
    const void *const pointers[] = {
        lutsmith_project_copy(NULL),
        lutsmith_project_get_chip(NULL),
        lutsmith_project_get_waveform_name(NULL, 0),
        lutsmith_project_get_lut_name(NULL, NULL, 0),
        lutsmith_project_get_export_kind(NULL, 0),
        lutsmith_project_get_export_format(NULL, NULL, 0),
        lutsmith_findings_get(NULL, 0),
        lutsmith_finding_get_rule(NULL),
        lutsmith_finding_get_message(NULL),
        lutsmith_finding_get_advice(NULL),
        lutsmith_finding_get_waveform(NULL),
        lutsmith_finding_get_key(NULL),
        lutsmith_finding_get_waiver(NULL),
        lutsmith_error_get_file(NULL),
        lutsmith_chip_name(SIZE_MAX),
        lutsmith_preset_name(SIZE_MAX),
    };
    const size_t numbers[] = {
        lutsmith_project_get_display(NULL), lutsmith_project_count_waveforms(NULL),
        lutsmith_project_count_slots(NULL), lutsmith_findings_count(NULL),
        lutsmith_findings_passed(NULL),     lutsmith_finding_get_severity(NULL),
        lutsmith_finding_get_line(NULL),    lutsmith_error_get_code(NULL),
        lutsmith_error_get_line(NULL),
    };

    for (size_t i = 0; i < G_N_ELEMENTS(pointers); i++)
        g_assert_null(pointers[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        g_assert_cmpuint(numbers[i], ==, 0);
    g_assert_cmpstr(lutsmith_error_get_message(NULL), ==, "");
    lutsmith_free(NULL);
    lutsmith_error_free(NULL);
    lutsmith_project_free(NULL);
    lutsmith_findings_free(NULL);
}

static void test_opening(void)
{
    const char *const texts[] = {NULL, NOT_UTF8, "", "nonsense"};

    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        FAILS(lutsmith_project_new(texts[i], &error), USAGE);
        FAILS(lutsmith_project_new_from_preset(texts[i], &error), USAGE);
        FAILS(lutsmith_project_import_memory("a.hex", "00", 2, OPTIONS("mode", texts[i]), &error), USAGE);
        g_assert_null(lutsmith_project_new(texts[i], NULL));
    }
    FAILS(lutsmith_project_open(NULL, &error), USAGE);
    FAILS(lutsmith_project_open("", &error), USAGE);
    FAILS(lutsmith_project_open("missing" NOT_UTF8, &error), INPUT);
    FAILS(lutsmith_project_open(".", &error), INPUT);
    FAILS(lutsmith_project_import(NULL, NULL, &error), USAGE);
    FAILS(lutsmith_project_import("missing", NULL, &error), INPUT);
    FAILS(lutsmith_project_import_memory(NULL, "00", 2, NULL, &error), USAGE);
    FAILS(lutsmith_project_import_memory(NOT_UTF8, "00", 2, NULL, &error), USAGE);
    FAILS(lutsmith_project_import_memory("a", NULL, 2, NULL, &error), USAGE);
    FAILS(lutsmith_project_import_memory("a", "", 0, NULL, &error), INPUT);
    FAILS(lutsmith_project_import_memory("a", "", SIZE_MAX, NULL, &error), INPUT);
    FAILS(lutsmith_project_import_memory("a", "00", 2, OPTIONS("chip"), &error), USAGE);
    FAILS(lutsmith_project_import_memory("a", "00", 2, OPTIONS("colour", "red"), &error), USAGE);
    FAILS(lutsmith_project_import_memory("a", "00", 2, OPTIONS(NOT_UTF8, "red"), &error), USAGE);
}

static void test_first_error_is_kept(void)
{
    static const char damaged[] = "<?xml version=\"1.0\"?>\n<lutsmith version=\"1\" chip=\"ssd1680\">\n<<";
    lutsmith_project *project =
        lutsmith_project_import_memory("a.lutsmith", damaged, sizeof damaged - 1, NULL, &error);

    g_assert_false(lutsmith_project_set(project, NULL, "vcom", "-1", &error));
    g_assert_cmpstr(lutsmith_error_get_file(error), ==, "a.lutsmith");
    g_assert_cmpuint(lutsmith_error_get_line(error), ==, 3);
    g_assert_true(g_str_has_prefix(lutsmith_error_get_message(error), "a.lutsmith:3: "));
    FAILS(project, INPUT);
}

/* `waveform` is a name that the project has, or NULL. */
static void try_bad_text(lutsmith_project *project, const char *waveform, const char *bad)
{
    double value = 0;

    FAILS(lutsmith_project_get(project, waveform, bad, &error), USAGE);
    FAILS(lutsmith_project_set(project, waveform, bad, "1", &error), USAGE);
    FAILS(lutsmith_project_get_figure(project, waveform, bad, &value, NULL, &error), USAGE);
    FAILS(lutsmith_project_export(project, waveform, NULL, bad, NULL, NULL, &error), USAGE);
    FAILS(lutsmith_project_export(project, waveform, NULL, "c", OPTIONS("force", bad), NULL, &error), USAGE);
    if (!bad)
        return;
    FAILS(lutsmith_project_get(project, bad, "project.title", &error), USAGE);
    FAILS(lutsmith_project_set(project, bad, "project.title", "x", &error), USAGE);
    FAILS(lutsmith_project_export(project, bad, NULL, "c", NULL, NULL, &error), USAGE);
    FAILS(lutsmith_project_export(project, waveform, bad, "c", NULL, NULL, &error), USAGE);
    g_assert_null(lutsmith_project_get_lut_name(project, bad, 0));
    g_assert_null(lutsmith_project_get_export_format(project, bad, 0));
}

static void try_bad_arguments(lutsmith_project *project)
{
    const char *const texts[] = {NULL, NOT_UTF8, "", "slot99", "l0.g99.a.level", "grey64.dc", "grey", "l0."};
    const char *waveform = lutsmith_project_get_waveform_name(project, 0);
    lutsmith_findings *findings = lutsmith_project_check(project, NULL);

    g_assert_nonnull(findings);
    g_assert_null(lutsmith_findings_get(findings, lutsmith_findings_count(findings)));
    lutsmith_findings_free(findings);
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        try_bad_text(project, waveform, texts[i]);
    FAILS(lutsmith_project_set(project, NULL, "project.title", NULL, &error), USAGE);
    FAILS(lutsmith_project_set(project, NULL, "project.title", NOT_UTF8, &error), USAGE);
    FAILS(lutsmith_project_get_figure(project, waveform, "frames", NULL, NULL, &error), USAGE);
    FAILS(lutsmith_project_save(project, NULL, NULL, &error), USAGE);
    FAILS(lutsmith_project_save(project, "missing/" NOT_UTF8, NULL, &error), INPUT);
    FAILS(lutsmith_project_export_file(project, waveform, NULL, NULL, NULL, NULL, NULL, &error), USAGE);
    FAILS(lutsmith_project_export_file(project, waveform, NULL, NULL, NULL, NOT_UTF8, NULL, &error), USAGE);
    FAILS(lutsmith_project_export_file(project, waveform, NULL, NULL, NULL, "missing/a.c", NULL, &error),
          INPUT);
    g_assert_null(lutsmith_project_get_waveform_name(project, SIZE_MAX));
    g_assert_null(lutsmith_project_get_lut_name(project, waveform, SIZE_MAX));
    g_assert_null(lutsmith_project_get_export_kind(project, SIZE_MAX));
    g_assert_null(lutsmith_project_get_export_format(project, NULL, SIZE_MAX));
}

static void test_every_chip(void)
{
    g_assert_nonnull(lutsmith_chip_name(0));
    for (size_t i = 0; lutsmith_chip_name(i); i++) {
        lutsmith_project *project = lutsmith_project_new(lutsmith_chip_name(i), NULL);

        if (lutsmith_project_get_display(project) == LUTSMITH_DISPLAY_EPAPER) {
            g_assert_null(lutsmith_project_get(project, NULL, "mode", NULL));
            g_assert_null(lutsmith_project_get_lut_name(project, NULL, 0));
            g_assert_null(lutsmith_project_export(project, NULL, NULL, "bin", NULL, NULL, NULL));
            g_assert_true(lutsmith_project_set(project, NULL, "add", "empty", NULL));
        }
        try_bad_arguments(project);
        lutsmith_project_free(project);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/library/arguments/null-objects", test_null_objects);
    g_test_add_func("/library/arguments/neutral-values", test_neutral_values);
    g_test_add_func("/library/arguments/opening", test_opening);
    g_test_add_func("/library/arguments/first-error-is-kept", test_first_error_is_kept);
    g_test_add_func("/library/arguments/every-chip", test_every_chip);
    return g_test_run();
}
