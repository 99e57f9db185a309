#include "core/chips/registry.h"
#include "core/project/check/check.h"
#include "core/project/keys.h"

/* A project of one waveform, edited by "key=value key=value". */
static LsmProject *project_of(const char *chip, guint mode, const char *edits)
{
    LsmProject *project = lsm_project_new(lsm_epd_chip_find(chip));
    LsmWaveform *wf = lsm_project_add(project, lsm_waveform_new(project->chip, mode, "w"));
    g_auto(GStrv) words = g_strsplit_set(edits, " =", -1);

    for (char **word = words; *word; word += 2) {
        g_autoptr(GError) error = NULL;

        lsm_project_set(project, wf, word[0], word[1], &error);
        g_assert_no_error(error);
    }
    return project;
}

/* "rule:severity:key" for each finding. */
static char *summarise(const LsmProject *project)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    GString *text = g_string_new(NULL);

    lsm_project_check(project, findings);
    for (guint i = 0; i < findings->len; i++) {
        const LsmFinding *finding = findings->pdata[i];

        g_assert_nonnull(finding->advice);
        g_string_append_printf(text, "%s%s:%s:%s", i ? " " : "", finding->rule,
                               finding->waived ? "waived" : lsm_severity_name(finding->severity),
                               finding->key);
    }
    return g_string_free(text, FALSE);
}

#define RUNS "g0.a.frames=10 "
/* One frame of drive is within the tolerance. */
#define DRIVES RUNS "g6.a.frames=1 l3.g6.a.level=VSL "
#define SWING "l0.g0.a.level=VSH1 l0.g0.b.level=VSL "
#define PARTIAL "update=partial g0.a.frames=20 l1.g0.a.level=VSL l2.g0.a.level=VSH1 "

static const struct {
    const char *name, *chip, *edits, *expected;
} cases[] = {
    {"balanced", "ssd1680", SWING RUNS "g0.b.frames=10", ""},
    {"one-frame-off", "ssd1680", SWING RUNS "g0.b.frames=9", ""},
    {"two-frames-off", "ssd1680", SWING RUNS "g0.b.frames=8", "dc-imbalance:warning:l0"},
    /* 4 of 200 frames are 2%, and 5 of 199 are more. */
    {"two-per-cent", "ssd1680", SWING "g0.a.frames=102 g0.b.frames=98", ""},
    {"past-two-per-cent", "ssd1680", SWING "g0.a.frames=102 g0.b.frames=97", "dc-imbalance:warning:l0"},
    {"even-in-frames-only", "ssd1680", RUNS "l0.g0.a.level=VSH1 l0.g1.a.level=VSL g1.a.frames=10 g1.rate=4",
     "dc-imbalance:warning:l0"},
    {"even-in-time-only", "ssd1680", RUNS "l0.g0.a.level=VSH1 l0.g1.a.level=VSL g1.a.frames=20 g1.rate=4",
     ""},
    {"vcom-swings", "ssd1680",
     RUNS "vcom.g0.a.level=VSH1 l0.g0.a.level=VSH1 l1.g0.a.level=VSH1 l2.g0.a.level=VSH1",
     "dc-imbalance:warning:l3"},
    {"there-and-back", "ssd1680", PARTIAL "g0.b.frames=1 l0.g0.b.level=VSH1", ""},
    {"never-back", "ssd1680", PARTIAL "l2.g0.a.level=VSS", "dc-imbalance:warning:l1"},
    {"stay-put-drifts", "ssd1680", PARTIAL "l3.g0.a.level=VSL", "dc-imbalance:warning:l3"},
    {"partial-as-full", "ssd1680", PARTIAL "update=full", "dc-imbalance:warning:l1 dc-imbalance:warning:l2"},
    {"no-frames", "ssd1675a", "l0.g0.a.level=VSH1", "no-frames:error:g0.a.frames"},
    {"skipped", "ssd1683", "w.g2.a.frames=5 w.g2.repeat=0", "no-frames:error:w.g2.repeat"},
    {"unused-rail-code", "ssd1680", DRIVES "vsh2=0x00", "undefined-code:note:vsh2"},
    {"used-rail-code", "ssd1680", RUNS "vsh2=0x00 l1.g0.a.level=VSH2", "undefined-code:error:vsh2"},
    {"unlisted-vcom", "ssd1680", DRIVES "vcom=0x36", "undefined-code:note:vcom"},
    {"undefined-vgh", "ssd1680", DRIVES "vgh=0x40", "undefined-code:error:vgh"},
    {"vcom-level-3", "ssd1680", DRIVES "vcom.g0.a.level=UNDEF", "undefined-code:error:vcom.g0.a.level"},
    {"unknown-rate", "ssd1680", DRIVES "g0.rate=0 g5.rate=0", "unknown-rate:note:g0.rate"},
    {"order", "ssd1680", DRIVES "vsh1=10 vsl=-10 vsh2=10.2", "vsh-order:error:vsh2"},
    {"order-equal", "ssd1680", DRIVES "vsh1=10 vsl=-10 vsh2=10", ""},
    {"limit", "ssd1680", SWING RUNS "g0.b.frames=10 vsl=-15.5 panel.max-source-volts=15",
     "voltage-limit:error:vsl"},
    {"limit-unused", "ssd1680", DRIVES "vsh1=16 panel.max-source-volts=15", "voltage-limit:warning:vsh1"},
    /* 3000 frames at 50 Hz are a minute. */
    {"a-minute", "ssd1680",
     "l0.g3.a.level=VSH1 l0.g3.b.level=VSL g3.a.frames=125 g3.b.frames=125 g3.repeat=12", ""},
    {"too-long", "ssd1680",
     "l0.g3.a.level=VSH1 l0.g3.b.level=VSL g3.a.frames=125 g3.b.frames=125 g3.repeat=13",
     "too-long:warning:g3.repeat"},
    {"past-the-panel", "ssd1680", DRIVES "panel.max-duration-ms=199", "too-long:error:g0.repeat"},
    {"unused-level", "ssd1680", DRIVES "l2.g4.c.level=VSL l2.g5.a.level=VSL",
     "unused-level:note:l2.g4.c.level"},
};

static void test_case(gconstpointer data)
{
    gsize i = GPOINTER_TO_SIZE(data);
    g_autoptr(LsmProject) project = project_of(cases[i].chip, 1, cases[i].edits);
    g_autofree char *got = summarise(project);

    g_assert_cmpstr(got, ==, cases[i].expected);
}

static void test_own_timing(void)
{
    g_autoptr(LsmProject) project = project_of("ssd1683", 2, "rate=7 byte215=0x01");
    LsmWaveform *wf = project->waveforms->pdata[0];

    for (guint lut = 0; lut < LSM_LUTS; lut++)
        lsm_waveform_set_group(wf, lut, 0, &(LsmGroup){{1, 2}, {5, lut == 3 ? 4 : 5}, {1, 1}, 1});
    lsm_waveform_set_group(wf, LSM_LUT_VCOM, 0, &(LsmGroup){.pair_runs = {1, 1}});

    g_autofree char *got = summarise(project);
    g_assert_cmpstr(
        got, ==, "lut-lengths-differ:warning:ww undefined-code:error:rate undefined-code:note:reserved215");
}

static void test_resting_is_not_out_of_step(void)
{
    g_autoptr(LsmProject) project =
        project_of("ssd1683", 2,
                   "update=partial wb.g0.a.frames=9 wb.g0.a.level=VSL bw.g0.a.frames=9 bw.g0.a.level=VSH1 "
                   "bw.g0.b.frames=4 ww.g0.a.frames=1 vcom.g0.a.frames=30");
    g_autofree char *got = summarise(project);

    g_assert_cmpstr(got, ==, "");
}

static void test_driving_no_pixel(void)
{
    static const char *const edits[][2] = {
        {"g0.a.frames=9", "no-drive:error:l0.g0.a.level"},
        {"g2.a.frames=9 l1.g1.a.level=VSL", "no-drive:error:l0.g2.a.level unused-level:note:l1.g1.a.level"},
        {"g0.a.frames=9 g0.b.frames=9 vcom.g0.a.level=VSL vcom.g0.b.level=VSH1", ""},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(LsmProject) project = project_of("ssd1680", 1, edits[i][0]);
        g_autofree char *got = summarise(project);

        g_assert_cmpstr(got, ==, edits[i][1]);
    }
}

static void test_waivers(void)
{
    g_autoptr(LsmProject) project = project_of("ssd1680", 1, PARTIAL "update=full");

    g_assert_false(lsm_project_waive(project, "dc-imbalance", "w", "l1", "  ", NULL));
    g_assert_true(lsm_project_waive(project, "dc-imbalance", "another", NULL, "elsewhere", NULL));
    g_assert_true(lsm_project_waive(project, "dc-imbalance", "w", "l1", "first", NULL));
    g_assert_true(lsm_project_waive(project, "dc-imbalance", "w", "l1", "second", NULL));
    g_assert_cmpuint(project->waivers->len, ==, 2);

    g_autofree char *got = summarise(project);
    g_assert_cmpstr(got, ==, "dc-imbalance:waived:l1 dc-imbalance:warning:l2");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/check/", cases[i].name, NULL);

        g_test_add_data_func(path, GSIZE_TO_POINTER(i), test_case);
    }
    g_test_add_func("/check/own-timing", test_own_timing);
    g_test_add_func("/check/waivers", test_waivers);
    g_test_add_func("/check/resting-is-not-out-of-step", test_resting_is_not_out_of_step);
    g_test_add_func("/check/driving-no-pixel", test_driving_no_pixel);
    return g_test_run();
}
