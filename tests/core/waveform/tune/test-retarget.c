#include "core/base/error.h"
#include "core/chips/projects.h"
#include "core/chips/registry.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/project/keys.h"
#include "core/waveform/tune/retarget.h"
#include "presets/presets.h"
#include "tests/core/waveform/tune/reference.h"

#include <string.h>

static GPtrArray *notes;

static LsmWaveform *move(const LsmWaveform *wf, const char *name, guint mode, GError **error)
{
    const LsmEpdChip *chip = lsm_epd_chip_find(name);
    LsmPanel from = lsm_panel_default(wf->chip), to = lsm_panel_default(chip);
    g_ptr_array_set_size(notes, 0);
    return lsm_retarget_waveform(wf, &from, chip, &to, mode, notes, error);
}

static gboolean noted(const char *text)
{
    for (guint i = 0; i < notes->len; i++)
        if (strstr(((LsmFinding *)notes->pdata[i])->message, text))
            return TRUE;
    return FALSE;
}

static void assert_same_frames(const LsmWaveform *a, const LsmWaveform *b)
{
    g_autoptr(GArray) x = ref_expand(a);
    g_autoptr(GArray) y = ref_expand(b);
    gboolean dropped = lsm_waveform_lut_name(a, 3) && !lsm_waveform_lut_name(b, 3);
    g_assert_true(!dropped || noted("RAM bits 11"));
    g_assert_cmpuint(x->len, ==, y->len);
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        if (!lsm_waveform_lut_name(a, lut) || !lsm_waveform_lut_name(b, lut))
            continue;
        for (guint i = 0; i < x->len; i++)
            g_assert_cmpuint(REF_FRAME(x, i)->level[lut], ==, REF_FRAME(y, i)->level[lut]);
    }
}

static void test_random(void)
{
    static const RefShape shapes[] = {
        {3, 20, 3}, {2, 255, 2}, {12, 6, 2}, {2, 8, 2, .unlinked = TRUE}, {2, 30, 12}};
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint moved = 0, repacked = 0;
    for (guint i = 0; i < 600; i++) {
        RefShape shape = shapes[i % G_N_ELEMENTS(shapes)];
        shape.vcom = shape.vsh2 = g_rand_boolean(rand);
        g_autoptr(LsmWaveform) wf = ref_random(rand, ref_random_chip(rand), 1 + i % 2, shape);
        g_autoptr(GError) error = NULL;
        g_autoptr(LsmWaveform) result = move(wf, ref_random_chip(rand)->name, 0, &error);
        if (!result) {
            g_assert_error(error, LSM_ERROR, LSM_ERROR_REFUSED);
            g_assert_nonnull(strstr(error->message, "groups"));
            continue;
        }
        moved++;
        repacked += noted("repacked");
        assert_same_frames(wf, result);
        g_autoptr(LsmWaveform) back = move(result, wf->chip->name, wf->mode, NULL);
        g_assert_nonnull(back);
        assert_same_frames(result, back);
    }
    g_test_message("%u of 600 moved, %u of them repacked", moved, repacked);
    g_assert_cmpuint(moved, >, 450);
    g_assert_cmpuint(repacked, >, 50);
}

static void test_corpus(void)
{
    g_autoptr(GPtrArray) corpus = ref_corpus();
    gsize n_chips = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&n_chips);
    for (guint i = 0; corpus && i < corpus->len * n_chips; i++) {
        const LsmWaveform *wf = corpus->pdata[i / n_chips];
        g_autoptr(GError) error = NULL;
        g_autoptr(LsmWaveform) result = move(wf, chips[i % n_chips]->name, 0, &error);
        /* Three-colour tables repeat four phases, one of them longer than the SSD1683's 63 frames. */
        if (!result && g_str_has_prefix(wf->name, "inky.py") && strstr(error->message, "up to 63 frames"))
            continue;
        g_assert_no_error(error);
        assert_same_frames(wf, result);
    }
}

static void test_repeat_rules(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1680"), 2, "w");
    ref_set_group(wf, 0, "+-00", REF_FRAMES(5, 6), 3);
    g_assert_cmpuint(wf->bytes[66], ==, 2);
    g_autoptr(LsmWaveform) result = move(wf, "ssd1683", 0, NULL);
    /* BB starts at byte 168: RP, A, B, C, D, SRAB. */
    g_assert_cmpmem(result->bytes + 168, 6, ((guint8[]){3, 0x45, 0x86, 0, 0, 1}), 6);

    ref_set_group(wf, 0, "+-00", REF_FRAMES(200, 200), 256);
    g_autoptr(LsmWaveform) longer = move(wf, "ssd1683", 0, NULL);
    assert_same_frames(wf, longer);
}

/* Twelve groups of one phase each are three groups of four. */
static void test_merges_groups(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1680"), 1, "w");
    for (guint g = 0; g < 12; g++)
        ref_set_group(wf, g, g % 2 ? "+000" : "-000", REF_FRAMES(g + 1), 1);
    g_autoptr(LsmWaveform) result = move(wf, "ssd1675a", 0, NULL);
    assert_same_frames(wf, result);
    g_assert_cmpuint(lsm_waveform_group(result, 0, 3).frames[0], ==, 0);
}

static void test_largest(void)
{
    g_autoptr(LsmWaveform) wf = ref_largest("ssd1680");
    g_autoptr(LsmWaveform) twin = move(wf, "ssd1681", 0, NULL);
    g_assert_cmpmem(wf->bytes, 159, twin->bytes, 159);
    g_autoptr(GError) error = NULL;
    g_assert_null(move(wf, "ssd1675a", 0, &error));
    g_assert_nonnull(strstr(error->message, "group 0 repeats a pair of phases"));
}

static void test_fourth_lut(void)
{
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1680-2in9", NULL);
    g_autoptr(LsmWaveform) full = move(lsm_project_find(project, "full"), "ssd1683", 0, NULL);
    g_assert_cmpuint(full->mode, ==, 1);
    g_autoptr(LsmWaveform) grey = move(lsm_project_find(project, "grey4"), "ssd1683", 0, NULL);
    g_assert_cmpuint(grey->mode, ==, 2);
    g_autoptr(LsmWaveform) forced = move(lsm_project_find(project, "grey4"), "ssd1683", 1, NULL);
    g_assert_cmpuint(forced->mode, ==, 1);
    g_assert_true(noted("L3 (RAM bits 11) is lost"));
}

static void test_differences(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(lsm_epd_chip_find("ssd1683"), 2, "w");
    ref_set_group(wf, 0, "+-00", REF_FRAMES(10, 30), 1);
    lsm_waveform_set(wf, LSM_REGISTER_FIELD(LSM_REG_VSL), 0x0A);
    lsm_waveform_set(wf, (LsmField){LSM_FIELD_XON, 0, 0, 0}, 1);
    lsm_waveform_set_rate_code(wf, 0, 11);
    g_autoptr(LsmWaveform) old = move(wf, "ssd1675a", 0, NULL);
    g_assert_cmphex(old->bytes[73], ==, 0x1A);
    g_assert_cmpfloat_with_epsilon(lsm_waveform_rate(old, NULL, 0).hz, 87.5, 0.6);
    g_assert_true(noted("VSL goes from −5 to −9 V") && noted("XON") && noted("no longer balanced"));

    g_autoptr(LsmWaveform) newer = move(wf, "ssd1680", 0, NULL);
    g_assert_cmpuint(lsm_waveform_rate_code(newer, 0), ==, 11);
    g_assert_cmphex(newer->bytes[150], ==, 0x80);

    lsm_waveform_set_rate_code(newer, 0, 7);
    g_autoptr(LsmWaveform) slower = move(newer, "ssd1683", 2, NULL);
    g_assert_cmpuint(lsm_waveform_rate_code(slower, 0), ==, 5);
    g_assert_true(noted("from 175 Hz (assumed) to 125 Hz (datasheet)"));

    g_autoptr(GError) error = NULL;
    lsm_waveform_set(wf, (LsmField){LSM_FIELD_LEVEL, LSM_LUT_VCOM, 0, 0}, 3);
    g_assert_null(move(wf, "ssd1680", 0, &error));
    g_assert_nonnull(strstr(error->message, "VCOM float"));
}

static void test_unknown_rails_stay_unknown(void)
{
    static const guint8 lut[70] = {[0] = 0x40, [35] = 5};
    g_autoptr(LsmWaveform) wf = lsm_waveform_decode(lsm_epd_chip_find("ssd1675a"), 1, "w", lut, 70, NULL);
    g_autoptr(LsmWaveform) result = move(wf, "ssd1680", 0, NULL);
    g_assert_cmpuint(result->known, ==, 0);
}

static void test_project(void)
{
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1680-otp", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(lsm_retarget(project, NULL, "ssd1683", 0, notes, &error));
    g_assert_nonnull(strstr(error->message, "36 OTP slots do not fit"));

    g_array_set_size(project->slots, 20);
    lsm_project_slot(project, 0)->high = -8;
    g_assert_true(lsm_project_set(project, NULL, "options.user-id", "01 02 03 04 05 06 07 08 09 0A", NULL));
    g_autoptr(LsmProject) moved = lsm_retarget(project, NULL, "ssd1683", 0, notes, NULL);
    g_assert_cmpuint(moved->slots->len, ==, 20);
    g_assert_cmpint(lsm_project_slot(moved, 0)->high, ==, -LSM_DEGREE);
    g_assert_cmpuint(lsm_ssd16xx_user_id(moved)[9], ==, 10);
    g_assert_cmpuint(moved->panel.width, ==, 128);
    g_assert_null(lsm_retarget(project, NULL, "ssd1619a", 0, notes, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    notes = lsm_findings_new();
    g_test_add_func("/retarget/random", test_random);
    g_test_add_func("/retarget/corpus", test_corpus);
    g_test_add_func("/retarget/repeat-rules", test_repeat_rules);
    g_test_add_func("/retarget/merges-groups", test_merges_groups);
    g_test_add_func("/retarget/largest", test_largest);
    g_test_add_func("/retarget/fourth-lut", test_fourth_lut);
    g_test_add_func("/retarget/differences", test_differences);
    g_test_add_func("/retarget/unknown-rails", test_unknown_rails_stay_unknown);
    g_test_add_func("/retarget/project", test_project);
    return g_test_run();
}
