/* Tests the coverage of the OTP slots, the findings about them, and the moves of their ranges. */
#include "core/chips/registry.h"
#include "core/project/check/check.h"
#include "core/project/check/coverage.h"
#include "core/project/check/ranges.h"
#include "core/project/keys.h"
#include "core/project/otp.h"

/* Slots as "LOW:HIGH:WAVEFORM …", where "a" is in mode 1, "p" in mode 2, and "idle" runs no frames. */
static LsmProject *project_of(const char *chip, const char *slots)
{
    LsmProject *project = lsm_project_new(lsm_epd_chip_find(chip));
    g_auto(GStrv) words = g_strsplit(slots, " ", -1);

    for (guint mode = 1; mode <= 2; mode++) {
        LsmWaveform *wf =
            lsm_project_add(project, lsm_waveform_new(project->chip, mode, mode == 1 ? "a" : "p"));

        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            if (lsm_waveform_lut_name(wf, lut))
                lsm_waveform_set_group(
                    wf, lut, 0,
                    &(LsmGroup){{lut != LSM_LUT_VCOM, 2 * (lut != LSM_LUT_VCOM)}, {10, 10}, {1, 1}, 1});
        }
    }
    lsm_project_add(project, lsm_waveform_new(project->chip, 1, "idle"));
    for (guint i = 0; words[i]; i++) {
        g_autofree char *key = g_strdup_printf("slot%u", i);
        g_autoptr(GError) error = NULL;

        lsm_project_set(project, NULL, key, words[i], &error);
        g_assert_no_error(error);
    }
    return project;
}

/* The operating range is 0 to 50 °C. */
static const struct {
    const char *name, *chip, *slots, *expected;
} cases[] = {
    {"none", "ssd1680", "", ""},
    {"covered", "ssd1680", "-1:20:a 20:50:a", ""},
    {"overlap", "ssd1680", "-128:127:a 10:20:a", ""},
    {"low-end-is-left-out", "ssd1680", "0:50:a", "temperature-gap:error:mode1:-0.0625:0"},
    {"a-sixteenth", "ssd1680", "-5:20:a 20.0625:60:a", "temperature-gap:error:mode1:20:20.0625"},
    {"whole-degrees", "ssd1683", "-5:20:a 21:49:a",
     "temperature-gap:error:mode1:20:21 temperature-gap:error:mode1:49:50"},
    {"outside", "ssd1680", "-20:-10:a -5:60:a", "temperature-gap:warning:mode1:-10:-5"},
    {"each-mode", "ssd1680", "-5:60:a -5:40:p", "temperature-gap:error:mode2:40:50"},
    {"empty", "ssd1680", "-5:60:a 10:10:a 30:20:a", "range-empty:warning:slot1 range-empty:warning:slot2"},
    {"shadowed-by-two", "ssd1680", "10:30:a -5:20:a 20:60:a", "range-shadowed:warning:slot0"},
    {"other-mode-casts-no-shadow", "ssd1680", "-5:60:a -5:60:p", ""},
    {"blank-wins", "ssd1680", "-5:60:a 10:20:", "no-frames:error:slot1"},
    {"idle-in-a-slot", "ssd1680", "-5:60:idle", "no-frames:error:g0.a.frames"},
};

static void test_case(gconstpointer data)
{
    gsize index = GPOINTER_TO_SIZE(data);
    g_autoptr(LsmProject) project = project_of(cases[index].chip, cases[index].slots);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GString) got = g_string_new(NULL);

    lsm_project_check_otp(project, findings);
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];

        g_string_append_printf(got, "%s%s:%s:%s", i ? " " : "", finding->rule,
                               lsm_severity_name(finding->severity), finding->key);
    }
    g_assert_cmpstr(got->str, ==, cases[index].expected);
}

/* The spans must say what the chip's own search says, at every temperature. */
static void test_coverage(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(69);

    for (guint round = 0; round < 20; round++) {
        g_autoptr(LsmProject) project = project_of("ssd1680", "");
        int next = LSM_TEMPERATURE_MIN;

        for (guint i = 0; i < round; i++) {
            int low = g_rand_int_range(rand, -2048, 1500);

            lsm_project_add_slot(project, low, low + g_rand_int_range(rand, 0, 540), i % 3 ? "a" : "p", NULL);
        }

        g_autoptr(GArray) spans = lsm_otp_coverage(project, 1);
        for (guint i = 0; i < spans->len; i++) {
            const LsmSpan *span = &g_array_index(spans, LsmSpan, i);

            g_assert_cmpint(span->low, ==, next);
            while (next < span->high)
                g_assert_cmpint(lsm_otp_select(project, ++next, 1), ==, span->slot);
        }
        g_assert_cmpint(next, ==, 0x7ff);
    }
}

static void assert_ranges(const LsmProject *project, const char *expected)
{
    g_autoptr(GString) got = g_string_new(NULL);

    for (guint i = 0; i < project->slots->len; i++)
        g_string_append_printf(got, "%s%d:%d", i ? " " : "", lsm_project_slot(project, i)->low / LSM_DEGREE,
                               lsm_project_slot(project, i)->high / LSM_DEGREE);
    g_assert_cmpstr(got->str, ==, expected);
}

static void test_moves(void)
{
    g_autoptr(LsmProject) project = project_of("ssd1683", "-128:10:a 10:20:a 20:30:a 20:127:p");
    int low = 0, high = 0;

    lsm_range_move_end(project, 1, TRUE, 99 * LSM_DEGREE, TRUE);
    assert_ranges(project, "-128:10 10:29 29:30 20:127");
    lsm_range_shift(project, 1, -15 * LSM_DEGREE, TRUE);
    assert_ranges(project, "-128:-5 -5:14 14:30 20:127");
    lsm_range_shift(project, 1, 99 * LSM_DEGREE, TRUE);
    assert_ranges(project, "-128:10 10:29 29:30 20:127");
    lsm_range_shift(project, 0, -3 * LSM_DEGREE, FALSE);
    assert_ranges(project, "-128:7 10:29 29:30 20:127");
    lsm_range_suggest(project, 1, 0, &low, &high);
    g_assert_true(low == 7 * LSM_DEGREE && high == 10 * LSM_DEGREE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/slots/", cases[i].name, NULL);

        g_test_add_data_func(path, GSIZE_TO_POINTER(i), test_case);
    }
    g_test_add_func("/slots/moves", test_moves);
    g_test_add_func("/slots/coverage", test_coverage);
    return g_test_run();
}
