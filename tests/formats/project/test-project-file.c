#include "core/base/error.h"
#include "core/chips/projects.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/waveform/timing.h"
#include "formats/project/project-file.h"
#include "tests/support/support.h"

#define AWKWARD "<a href=\"x\">&amp; ]]> 'é' 墨 --"

static LsmProject *round_trip(const LsmProject *project)
{
    g_autoptr(GBytes) file = lsm_project_write(project, NULL);
    g_autoptr(GError) error = NULL;
    LsmProject *again = lsm_project_read(file, "saved", &error);

    g_assert_no_error(error);
    g_assert_true(lsm_project_sniff(file));
    g_assert_true(lsm_project_equal(project, again));
    return again;
}

static void check_corpus_row(GHashTable *row)
{
    const LsmEpdChip *chip = lsm_epd_chip_find(g_hash_table_lookup(row, "chip"));
    guint mode = g_ascii_strtoull(g_hash_table_lookup(row, "mode"), NULL, 10);
    g_autoptr(GByteArray) bytes = lsm_test_hex(g_hash_table_lookup(row, "bytes"));
    g_auto(GStrv) nets = g_strsplit_set(g_hash_table_lookup(row, "net_volt_frames"), " =", -1);
    g_autoptr(LsmProject) project = lsm_project_new(chip);

    lsm_project_add(project, lsm_waveform_decode(chip, mode, "row", bytes->data, bytes->len, NULL));
    g_autoptr(LsmProject) again = round_trip(project);
    const LsmWaveform *wf = again->waveforms->pdata[0];
    LsmTotals totals = lsm_waveform_totals(wf, NULL);
    g_assert_cmpmem(wf->bytes, bytes->len, bytes->data, bytes->len);
    g_assert_cmpuint(totals.frames, ==, g_ascii_strtoull(g_hash_table_lookup(row, "frames"), NULL, 10));
    for (guint i = 0; nets[i]; i += 2)
        g_assert_cmpfloat(totals.luts[lsm_chip_find_lut(chip, mode, nets[i])].net_volt_frames, ==,
                          g_ascii_strtod(nets[i + 1], NULL));
    if (chip->groups[0] != chip->groups[1])
        g_assert_cmpuint(lsm_guess_mode(chip, bytes->data), ==, mode);
}

static void test_corpus(void)
{
    g_autoptr(GPtrArray) rows = lsm_test_corpus("luts.tsv");

    for (guint i = 0; rows && i < rows->len; i++)
        check_corpus_row(rows->pdata[i]);
}

static void test_random_projects(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);

    for (gsize round = 0; round < 10 * count; round++) {
        const LsmEpdChip *chip = chips[round % count];
        g_autoptr(LsmProject) project = lsm_project_new(chip);
        guint8 options[LSM_MAX_OPTIONS];

        for (gsize i = 0; i < sizeof options; i++)
            options[i] = g_rand_int(random);
        lsm_ssd16xx_decode_options(project, options);
        for (guint mode = 1; mode <= 2; mode++) {
            LsmWaveform *wf = lsm_test_random_waveform(random, chip, mode, FALSE);

            lsm_replace_text(&wf->name, AWKWARD);
            lsm_replace_text(&wf->notes, " two\r\n\tlines " AWKWARD "\n");
            lsm_waveform_forget(wf, g_rand_int_range(random, 0, LSM_MAX_REGISTERS));
            wf->mode_guessed = g_rand_boolean(random);
            g_assert_true(lsm_project_add_slot(project, -LSM_DEGREE, lsm_temperature_max(chip),
                                               lsm_project_add(project, wf)->name, NULL));
        }
        lsm_replace_text(&project->title, AWKWARD);
        lsm_panel_set_rate(&project->panel, 2, g_rand_double_range(random, 20, 200), NULL);
        project->panel.vcom = g_rand_int_range(random, 0, 256);
        g_ptr_array_add(project->waivers, lsm_waiver_new("dc-imbalance", AWKWARD, "l0", AWKWARD));
        lsm_project_free(round_trip(project));
    }
}

static GStrv lines_of(const LsmProject *project)
{
    g_autoptr(GBytes) file = lsm_project_write(project, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(file, NULL), g_bytes_get_size(file));

    return g_strsplit(text, "\n", -1);
}

static void test_one_field_is_one_line(void)
{
    static const char *const chips[] = {"ssd1675a", "ssd1680", "ssd1683"};

    for (gsize c = 0; c < G_N_ELEMENTS(chips); c++) {
        g_autoptr(LsmProject) project = lsm_project_new_named(chips[c], NULL);
        LsmWaveform *wf = lsm_project_add(project, lsm_waveform_new(project->chip, 2, "w"));
        g_autoptr(GArray) fields = lsm_fields(wf->chip, wf->mode);
        g_auto(GStrv) before = lines_of(project);

        for (guint i = 0; i < fields->len; i++) {
            LsmField field = g_array_index(fields, LsmField, i);
            guint code = lsm_waveform_get(wf, field), changed = 0;

            lsm_waveform_set(wf, field, code ^ lsm_waveform_max_code(wf, field));
            g_auto(GStrv) after = lines_of(project);
            lsm_waveform_set(wf, field, code);
            g_assert_cmpuint(g_strv_length(after), ==, g_strv_length(before));
            for (guint line = 0; before[line]; line++)
                changed += !g_str_equal(before[line], after[line]);
            g_assert_cmpuint(changed, ==, 1);
        }
    }
}

static void test_damage(void)
{
    /* What is replaced, by what, the start of the line that is blamed, and a part of the message. */
    static const char *const cases[][4] = {
        {"<lutsmith version=\"2\"", "<lutsmith version=\"3\" novel=\"x\"", "<lutsmith", "newer"},
        {"chip=\"ssd1680\"", "chip=\"ssd9\"", "<lutsmith", "no chip"},
        {"frames=\"0\"", "frames=\"256\"", "<phase", "0 to 255"},
        {"L0=\"VSS\"", "L0=\"VSX\"", "<phase", "VSH1"},
        {" L1=\"VSS\"", "", "<phase", "lacks the attribute L1"},
        {"frames=\"0\"", "frames=\"0\" frame=\"9\"", "<phase", "no attribute frame"},
        {"<group n=\"3\"", "<group n=\"2\"", "<waveform", "lacks <group n=\"3\">"},
        {"<otp/>", "<otp/><otp/>", "<otp", "twice"},
        {"<otp/>", "<otp>7</otp>", "<otp", "stray text"},
        {"<otp/>", "<otp><slot low=\"0\" high=\"5\" waveform=\"x\"/></otp>", "<otp", "no waveform"},
        {"<height>296</height>", "", "<panel", "lacks <height>"},
        {"</width>", "</wid>", "<width", "damaged"},
        {"value=\"15\"", "value=\"14.9\"", "<register name=\"vsh1", "nearest"},
        {"<lutsmith", "<!DOCTYPE l [<!ENTITY e SYSTEM \"file:///nonexistent\">]><lutsmith", "<!DOCTYPE",
         "DOCTYPE"},
        {"<width>", "<width>&e;", "<width", "damaged"},
        {"<height>", "<WIDTH>9</WIDTH><height>", "<height", "not spelt"},
        {"<otp/>", "<otp/><!-- a -- b -->", "<otp", "comment"},
        {"value=\"0x22\"", "value=\"22\"", "<register", "hexadecimal"},
    };
    g_autoptr(LsmProject) project = lsm_project_new_named("ssd1680", NULL);

    lsm_project_add(project, lsm_waveform_new(project->chip, 1, "w"));
    g_autoptr(GBytes) good = lsm_project_write(project, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text =
            g_string_new_len(g_bytes_get_data(good, NULL), (gssize)g_bytes_get_size(good));
        g_autoptr(GError) error = NULL;
        guint line = 1;

        g_assert_cmpuint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
        for (const char *p = strstr(text->str, cases[i][2]); p > text->str; p--)
            line += *p == '\n';
        g_autoptr(GBytes) bad = g_bytes_new(text->str, text->len);
        g_assert_null(lsm_project_read(bad, "bad.lutsmith", &error));
        g_test_message("%s", error->message);
        g_assert_error(error, LSM_ERROR, LSM_ERROR_INPUT);
        g_assert_nonnull(strstr(error->message, cases[i][3]));
        g_assert_cmpstr(lsm_error_file(error), ==, "bad.lutsmith");
        g_assert_cmpuint(lsm_error_line(error), ==, line);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project-file/corpus", test_corpus);
    g_test_add_func("/project-file/random", test_random_projects);
    g_test_add_func("/project-file/one-line", test_one_field_is_one_line);
    g_test_add_func("/project-file/damage", test_damage);
    return g_test_run();
}
