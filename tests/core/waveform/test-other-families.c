/* Two made-up families that are shaped unlike the SSD16xx show that the shared model, the checks, the tuning
 * aids and the timeline know nothing of any one family. */
#include "app/plot/epd/timeline.h"
#include "core/chips/registry.h"
#include "core/waveform/check/check.h"
#include "core/waveform/codec.h"
#include "core/waveform/describe.h"
#include "core/waveform/keys.h"
#include "core/waveform/tune/balance.h"
#include "core/waveform/tune/generate.h"
#include "core/waveform/tune/retarget.h"
#include "core/waveform/tune/scale.h"
#include "tests/core/waveform/tune/reference.h"

#include <math.h>

#define CLOCK LSM_REG_FIRST_OWN
#define SPLIT_LUT_SIZE 60

/* The list chip has a byte of levels for each of its 20 phases, and then their lengths in nibbles. The split
 * chip has ten groups of six bytes in each LUT: the levels, four lengths and a repeat. */
static LsmBits locate(const LsmEpdChip *chip, guint mode, LsmField field)
{
    guint row = SPLIT_LUT_SIZE * field.lut + 6 * field.group;

    if (chip->phases == 1)
        return field.kind == LSM_FIELD_LEVEL ? (LsmBits){field.group, 3 << 2 * field.lut}
                                             : (LsmBits){20 + field.group / 2, field.group % 2 ? 0xF0 : 0x0F};
    if (field.kind == LSM_FIELD_LEVEL)
        return (LsmBits){row, 0xC0 >> 2 * field.index};
    return (LsmBits){field.kind == LSM_FIELD_FRAMES ? row + 1 + field.index : row + 5, 0xFF};
}

static guint lut_commands(const LsmEpdChip *chip, guint mode, LsmLutCommand commands[LSM_MAX_LUT_COMMANDS])
{
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        commands[lut] = (LsmLutCommand){0x20 + lut, SPLIT_LUT_SIZE * lut, SPLIT_LUT_SIZE};
    return LSM_LUTS;
}

/* Each rail's code is its magnitude in volts. */
static LsmCodeStatus rail_status(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    return lsm_chip_has_register(chip, rail) && code <= 20 ? LSM_CODE_DEFINED : LSM_CODE_UNDEFINED;
}

static double rail_volts(const LsmEpdChip *chip, LsmRegister rail, guint8 code)
{
    return rail == LSM_REG_VSL ? -code : code;
}

static LsmRate rate(const LsmEpdChip *chip, guint gates, guint code)
{
    return (LsmRate){.hz = 10.0 * (code + 1), .basis = LSM_BASIS_DATASHEET};
}

static void set_usual_values(LsmWaveform *wf)
{
    lsm_waveform_set_rate_code(wf, 0, 4);
}

static const LsmWaveformCodec codec = {
    .registers =
        {{"gate", "GATE"}, {"up", "UP"}, {"red", "RED"}, {"down", "DOWN"}, {"dc", "DC"}, {"clock", "CLOCK"}},
    .level_names = {"GND", "UP", "DOWN", "RED"},
    .vcom_rest_name = "DC",
    .locate = locate,
    .lut_commands = lut_commands,
    .rail_status = rail_status,
    .rail_volts = rail_volts,
    .rate = rate,
    .set_usual_values = set_usual_values,
};

static const LsmFamily family = {.name = "made-up", .codec = &codec};

// clang-format off
#define COMMON \
    .family = &family, .sources = 100, .gates = 100, .power_on = {[LSM_REG_VSH1] = 15, [LSM_REG_VSL] = 15}, \
    .rate_kind = LSM_RATE_BY_REGISTERS, .rate_code_mask = 0x0F, .rate_registers = {CLOCK}

static const LsmEpdChip chips[] = {
    {
        COMMON, .name = "list", .title = "LIST", .lut_size = 30, .setting_size = 32,
        .register_offset = {[LSM_REG_VSH1] = 30, [CLOCK] = 31},
        .lut_names = {{"BB", "BW", "WB", "WW"}, {"BB", "BW", "WB", "WW"}},
        .groups = {20, 20}, .phases = 1, .max_frames = 15, .min_runs = 1, .max_runs = 1,
    },
    {
        COMMON, .name = "split", .title = "SPLIT", .lut_size = 300, .setting_size = 304,
        .register_offset = {[LSM_REG_VSH1] = 300, [LSM_REG_VSL] = 301, [CLOCK] = 302},
        .lut_names = {{"BB", "BW", "WB", "WW", "VCOM"}, {"BB", "BW", "WB", "WW", "VCOM"}},
        .groups = {10, 10}, .phases = 4, .max_frames = 255, .min_runs = 0, .max_runs = 255, .timing_per_lut = TRUE,
    },
};
// clang-format on

static void set_keys(LsmWaveform *wf, const char *assignments)
{
    g_auto(GStrv) words = g_strsplit_set(assignments, " =", -1);

    for (guint i = 0; words[i]; i += 2) {
        g_autoptr(GError) error = NULL;

        lsm_waveform_set_key(wf, NULL, words[i], words[i + 1], &error);
        g_assert_no_error(error);
    }
}

static void test_every_bit_is_in_one_field(gconstpointer data)
{
    const LsmEpdChip *chip = data;
    g_autoptr(GArray) fields = lsm_fields(chip, 1);
    guint8 taken[LSM_MAX_SETTING] = {0};

    for (guint i = 0; i < fields->len; i++) {
        LsmBits bits = {0};

        g_assert_true(lsm_field_locate(chip, 1, g_array_index(fields, LsmField, i), &bits));
        g_assert_cmpuint(taken[bits.offset] & bits.mask, ==, 0);
        taken[bits.offset] |= bits.mask;
    }
    for (guint offset = 0; offset < chip->setting_size; offset++)
        g_assert_cmpuint(taken[offset], ==, 0xFF);
}

static void test_a_list_of_phases(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(&chips[0], 1, "w");

    set_keys(wf, "up=12 g19.a.frames=7 ww.g19.a.level=DOWN rate=70Hz");
    g_assert_cmphex(wf->bytes[19], ==, 0x80);
    g_assert_cmphex(wf->bytes[29], ==, 0x70);
    g_assert_cmpfloat(lsm_waveform_totals(wf, NULL).ms, ==, 100);
    g_assert_cmpfloat(lsm_waveform_totals(wf, NULL).luts[3].net_volt_frames, ==, -84);
    g_assert_false(lsm_waveform_set_key(wf, NULL, "g0.b.frames", "1", NULL));
    g_assert_false(lsm_waveform_set_key(wf, NULL, "g0.repeat", "2", NULL));
}

static void test_a_lut_in_several_commands(void)
{
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(&chips[1], 1, "w");
    g_autofree char *commands = lsm_describe_lut_commands(wf);

    set_keys(wf, "down=-11 vcom.g9.d.frames=5 vcom.g9.repeat=2 vcom.g9.d.level=DOWN reserved303=9");
    g_assert_cmpmem(wf->bytes + 294, 10, "\x02\0\0\0\x05\x02\x0f\x0b\x04\x09", 10);
    g_assert_cmpfloat(lsm_waveform_totals(wf, NULL).luts[0].net_volt_frames, ==, 110);
    g_assert_cmpstr(commands, ==, "commands 20h to 24h");
}

static void assert_balanced_and_clean(const LsmWaveform *wf)
{
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    double nets[LSM_PIXEL_LUTS];

    ref_cycles(wf, nets);
    for (guint i = 0; i < LSM_PIXEL_LUTS; i++)
        g_assert_cmpfloat(fabs(nets[i]), <=, 15 * 20);
    lsm_waveform_check(wf, NULL, findings);
    g_assert_cmpstr(findings->len ? ((LsmFinding *)findings->pdata[0])->message : NULL, ==, NULL);
}

static void test_tuning(gconstpointer data)
{
    const LsmEpdChip *chip = data;
    LsmPanel panel = lsm_panel_default(chip);

    for (LsmRecipeKind kind = 0; kind < LSM_RECIPE_KINDS; kind++) {
        LsmRecipe recipe = lsm_recipe_default(kind);
        g_autoptr(GPtrArray) notes = lsm_findings_new();
        g_autoptr(GError) error = NULL;
        g_autoptr(LsmWaveform) wf = lsm_generate(chip, &panel, &recipe, &error);

        g_assert_no_error(error);
        assert_balanced_and_clean(wf);

        double ms = lsm_waveform_totals(wf, NULL).ms;
        g_assert_true(lsm_scale(wf, &panel, 1.3, notes, NULL));
        g_assert_cmpfloat_with_epsilon(lsm_waveform_totals(wf, NULL).ms / ms, 1.3, 0.06);
        assert_balanced_and_clean(wf);

        set_keys(wf, "bw.g0.a.level=GND");
        g_assert_true(lsm_balance(wf, &panel, notes, NULL));
        assert_balanced_and_clean(wf);
    }
}

static void test_retarget_keeps_every_frame(gconstpointer data)
{
    const LsmEpdChip *chip = data, *solomon = lsm_epd_chip_find("ssd1680");
    LsmPanel from = lsm_panel_default(solomon), to = lsm_panel_default(chip);
    LsmRecipe recipe = lsm_recipe_default(LSM_RECIPE_GREY4);
    g_autoptr(GPtrArray) notes = lsm_findings_new();
    g_autoptr(LsmWaveform) wf = lsm_generate(solomon, &from, &recipe, NULL);
    g_autoptr(LsmWaveform) moved = lsm_retarget_waveform(wf, &from, chip, &to, 0, notes, NULL);
    g_autoptr(LsmWaveform) back = lsm_retarget_waveform(moved, &to, solomon, &from, 0, notes, NULL);
    g_autoptr(GArray) expected = ref_expand(wf), there = ref_expand(moved), again = ref_expand(back);

    g_assert_cmpuint(there->len, ==, expected->len);
    g_assert_cmpuint(again->len, ==, expected->len);
    for (guint i = 0; i < expected->len; i++) {
        g_assert_cmpmem(REF_FRAME(there, i)->level, LSM_LUTS, REF_FRAME(expected, i)->level, LSM_LUTS);
        g_assert_cmpmem(REF_FRAME(again, i)->level, LSM_LUTS, REF_FRAME(expected, i)->level, LSM_LUTS);
        g_assert_cmpfloat(REF_FRAME(there, i)->ms, ==, 20);
    }

    set_keys(wf, "vcom.g0.a.level=VSL");
    g_autoptr(LsmWaveform) swinging = lsm_retarget_waveform(wf, &from, chip, &to, 0, notes, NULL);
    g_assert_true((swinging != NULL) == (lsm_chip_lut_name(chip, 1, LSM_LUT_VCOM) != NULL));
}

static void test_timeline(gconstpointer data)
{
    const LsmEpdChip *chip = data;
    g_autoptr(LsmWaveform) wf = lsm_waveform_new(chip, 1, "w");
    LsmTimeline timeline;

    set_keys(wf, "g0.a.frames=5 g9.a.frames=15");
    lsm_timeline_layout(&timeline, &(LsmTimelineScene){.wf = wf, .playhead = -1}, 800, 400);
    g_assert_cmpuint(timeline.n_lanes, ==, chip->phases == 1 ? 4 : 5);
    g_assert_cmpuint(lsm_timeline_hit(&timeline, 600, 390).group, ==, 9);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc run;
    } tests[] = {
        {"every-bit-is-in-one-field", test_every_bit_is_in_one_field},
        {"tuning", test_tuning},
        {"retarget-keeps-every-frame", test_retarget_keeps_every_frame},
        {"timeline", test_timeline},
    };

    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/other-families/list/keys", test_a_list_of_phases);
    g_test_add_func("/other-families/split/keys", test_a_lut_in_several_commands);
    for (gsize i = 0; i < G_N_ELEMENTS(tests) * G_N_ELEMENTS(chips); i++) {
        const LsmEpdChip *chip = &chips[i % G_N_ELEMENTS(chips)];
        g_autofree char *path =
            g_strjoin("/", "/other-families", chip->name, tests[i / G_N_ELEMENTS(chips)].name, NULL);

        g_test_add_data_func(path, chip, tests[i / G_N_ELEMENTS(chips)].run);
    }
    return g_test_run();
}
