/* Fields against the datasheets' byte maps, and properties of the codec on seeded random bytes. */
#include "core/chips/registry.h"
#include "core/waveform/edit.h"
#include "core/waveform/rail.h"
#include "core/waveform/value.h"
#include "tests/support/support.h"

#include <math.h>

typedef void (*ModeFunc)(GRand *random, const LsmEpdChip *chip, guint mode);

static void for_each_mode(gconstpointer func)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1680);
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);

    for (gsize i = 0; i < 2 * count; i++)
        ((ModeFunc)func)(random, chips[i / 2], 1 + i % 2);
}

static void test_byte_maps(void)
{
    static const struct {
        const char *chip;
        guint mode;
        const char *key;
        guint offset, mask;
    } rows[] = {
        {"ssd1675a", 1, "l1.g2.a.level", 9, 0xC0},
        {"ssd1675a", 1, "vcom.g6.d.level", 34, 0x03},
        {"ssd1675a", 1, "g1.c.frames", 42, 0xFF},
        {"ssd1675a", 1, "g6.repeat", 69, 0xFF},
        {"ssd1675a", 1, "vsl", 73, 0xFF},
        {"ssd1675a", 1, "gate-width", 75, 0xFF},
        {"ssd1680", 1, "l3.g2.b.level", 38, 0x30},
        {"ssd1680", 1, "g0.ab.repeat", 62, 0xFF},
        {"ssd1680", 1, "g1.c.frames", 70, 0xFF},
        {"ssd1680", 1, "g11.repeat", 143, 0xFF},
        {"ssd1680", 1, "g0.rate", 144, 0xF0},
        {"ssd1680", 1, "g11.rate", 149, 0x0F},
        {"ssd1680", 1, "g0.ab.xon", 150, 0x80},
        {"ssd1680", 1, "g11.cd.xon", 152, 0x01},
        {"ssd1680", 1, "eopt", 153, 0xFF},
        {"ssd1680", 1, "vcom", 158, 0xFF},
        {"ssd1683", 1, "r.g0.repeat", 56, 0xFF},
        {"ssd1683", 1, "w.g0.a.level", 113, 0xC0},
        {"ssd1683", 1, "b.g7.cd.repeat", 223, 0xFF},
        {"ssd1683", 2, "vcom.g1.d.frames", 11, 0x3F},
        {"ssd1683", 2, "ww.g0.repeat", 42, 0xFF},
        {"ssd1683", 2, "bw.g0.repeat", 84, 0xFF},
        {"ssd1683", 2, "wb.g0.repeat", 126, 0xFF},
        {"ssd1683", 2, "bb.g0.ab.repeat", 173, 0xFF},
        {"ssd1683", 2, "reserved210", 210, 0xFF},
        {"ssd1683", 2, "rate", 224, 0x0F},
        {"ssd1683", 2, "g0.ab.xon", 225, 0x01},
        {"ssd1683", 1, "g7.cd.xon", 226, 0x80},
        {"ssd1683", 2, "eopt", 227, 0xFF},
        {"ssd1675b", 1, "g0.a.frames", 50, 0xFF},
        {"ssd1675b", 1, "vcom", 104, 0xFF},
        {"ssd1677", 1, "reserved111", 111, 0xFF},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const LsmEpdChip *chip = lsm_epd_chip_find(rows[i].chip);
        LsmField field = {0};
        LsmBits bits = {0};

        g_assert_true(lsm_field_find(chip, rows[i].mode, rows[i].key, &field));
        g_assert_true(lsm_field_locate(chip, rows[i].mode, field, &bits));
        g_assert_cmpuint(bits.offset, ==, rows[i].offset);
        g_assert_cmphex(bits.mask, ==, rows[i].mask);
    }
}

static void test_voltage_codes(void)
{
    static const struct {
        const char *chip;
        LsmRegister rail;
        guint8 code;
        double volts;
    } rows[] = {
        {"ssd1675a", LSM_REG_VGH, 0x03, 10},   {"ssd1680", LSM_REG_VGH, 0x17, 20},
        {"ssd1680", LSM_REG_VSH1, 0x23, 9},    {"ssd1680", LSM_REG_VSH1, 0x41, 15},
        {"ssd1680", LSM_REG_VSH1, 0x4B, 17},   {"ssd1680", LSM_REG_VSH2, 0x8E, 2.4},
        {"ssd1680", LSM_REG_VSH2, 0xA8, 5},    {"ssd1680", LSM_REG_VSH2, 0xCE, 8.8},
        {"ssd1683", LSM_REG_VSH1, 0x21, 8.6},  {"ssd1680", LSM_REG_VSL, 0x0A, -5},
        {"ssd1675a", LSM_REG_VSL, 0x1A, -9},   {"ssd1680", LSM_REG_VSL, 0x3A, -17},
        {"ssd1680", LSM_REG_VCOM, 0x08, -0.2}, {"ssd1680", LSM_REG_VCOM, 0x78, -3},
    };
    const LsmEpdChip *ssd1680 = lsm_epd_chip_find("ssd1680");
    g_autoptr(GError) error = NULL;
    guint8 code = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const LsmEpdChip *chip = lsm_epd_chip_find(rows[i].chip);

        g_assert_cmpfloat(lsm_rail_volts(chip, rows[i].rail, rows[i].code), ==, rows[i].volts);
        g_assert_true(lsm_rail_encode(chip, rows[i].rail, rows[i].volts, &code, NULL));
        g_assert_cmphex(code, ==, rows[i].code);
    }
    g_assert_cmpfloat(lsm_rail_volts(ssd1680, LSM_REG_VGH, 0x00), ==, 20);
    g_assert_true(isnan(lsm_rail_volts(ssd1680, LSM_REG_VSH2, 0x00)));
    g_assert_true(isnan(lsm_rail_volts(lsm_epd_chip_find("ssd1683"), LSM_REG_VSH1, 0xA8)));
    g_assert_cmpint(lsm_rail_status(ssd1680, LSM_REG_VCOM, 0x36), ==, LSM_CODE_BETWEEN);
    g_assert_false(lsm_rail_encode(ssd1680, LSM_REG_VSH1, 14.9, &code, &error));
    g_assert_nonnull(strstr(error->message, "14.8 V and 15 V"));
}

static void check_every_bit_has_one_field(GRand *random, const LsmEpdChip *chip, guint mode)
{
    g_autoptr(GArray) fields = lsm_fields(chip, mode);
    guint8 covered[LSM_MAX_SETTING] = {0};

    for (guint i = 0; i < fields->len; i++) {
        LsmBits bits = {0};

        g_assert_true(lsm_field_locate(chip, mode, g_array_index(fields, LsmField, i), &bits));
        g_assert_cmpuint(bits.offset, <, chip->setting_size);
        g_assert_cmphex(covered[bits.offset] & bits.mask, ==, 0);
        covered[bits.offset] |= bits.mask;
    }
    for (guint offset = 0; offset < chip->setting_size; offset++)
        g_assert_cmphex(covered[offset], ==, 0xFF);
}

static void check_text_round_trip(GRand *random, const LsmEpdChip *chip, guint mode)
{
    g_autoptr(GArray) fields = lsm_fields(chip, mode);

    for (guint round = 0; round < 30; round++) {
        g_autoptr(LsmWaveform) wf = lsm_test_random_waveform(random, chip, mode, FALSE);
        g_autoptr(LsmWaveform) again = lsm_test_random_waveform(random, chip, mode, FALSE);

        for (guint i = 0; i < fields->len; i++) {
            g_autofree char *text = lsm_value_format(wf, g_array_index(fields, LsmField, i));

            g_assert_true(lsm_value_parse(again, g_array_index(fields, LsmField, i), text, NULL));
        }
        g_assert_cmpmem(again->bytes, chip->setting_size, wf->bytes, chip->setting_size);
    }
}

static void check_unknown_registers(GRand *random, const LsmEpdChip *chip, guint mode)
{
    g_autoptr(LsmWaveform) whole = lsm_test_random_waveform(random, chip, mode, FALSE);
    g_autoptr(LsmWaveform) bare = lsm_waveform_decode(chip, mode, "bare", whole->bytes, chip->lut_size, NULL);
    g_autoptr(GError) error = NULL;
    guint8 setting[LSM_MAX_SETTING];

    g_assert_true(isnan(lsm_waveform_volts(bare, LSM_REG_VSH1)));
    g_assert_false(lsm_waveform_encode(bare, setting, &error));
    g_assert_nonnull(strstr(error->message, "VSH1"));
    g_assert_null(lsm_waveform_decode(chip, mode, "short", whole->bytes, chip->lut_size - 1, NULL));
}

static void assert_same_group(const LsmWaveform *a, guint in_a, const LsmWaveform *b, guint in_b)
{
    g_autoptr(GArray) fields = lsm_fields(a->chip, a->mode);

    for (guint i = 0; i < fields->len; i++) {
        LsmField field = g_array_index(fields, LsmField, i), moved = field;

        moved.group = in_b;
        if (field.kind < LSM_FIELD_REGISTER && field.group == in_a)
            g_assert_cmpuint(lsm_waveform_get(a, field), ==, lsm_waveform_get(b, moved));
    }
}

static void check_group_edits(GRand *random, const LsmEpdChip *chip, guint mode)
{
    g_autoptr(LsmWaveform) before = lsm_test_random_waveform(random, chip, mode, FALSE);
    g_autoptr(LsmWaveform) wf = lsm_waveform_copy(before);
    guint last = lsm_waveform_groups(wf) - 1;

    g_assert_false(lsm_waveform_insert_group(wf, 1, NULL));
    g_assert_true(lsm_waveform_equal(wf, before));

    lsm_waveform_move_group(wf, 0, 3);
    assert_same_group(before, 0, wf, 3);
    assert_same_group(before, 3, wf, 2);
    lsm_waveform_move_group(wf, 3, 0);
    g_assert_true(lsm_waveform_equal(wf, before));

    lsm_waveform_delete_group(wf, 1);
    assert_same_group(before, last, wf, last - 1);
    g_assert_true(lsm_waveform_group_is_empty(wf, last));
    g_assert_true(lsm_waveform_insert_group(wf, 1, NULL));
    g_assert_true(lsm_waveform_group_is_empty(wf, 1));
    g_assert_cmpuint(lsm_waveform_group(wf, 0, 1).runs, ==, 1);
    lsm_waveform_copy_group(wf, 1, before, 1);
    g_assert_true(lsm_waveform_equal(wf, before));

    lsm_waveform_link(wf, 1);
    g_assert_true(lsm_waveform_linked(wf));
    g_assert_cmpint(lsm_waveform_linked(before), ==, !chip->timing_per_lut);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/codec/byte-maps", test_byte_maps);
    g_test_add_func("/codec/voltage-codes", test_voltage_codes);
    g_test_add_data_func("/codec/every-bit", (gconstpointer)check_every_bit_has_one_field, for_each_mode);
    g_test_add_data_func("/codec/text-round-trip", (gconstpointer)check_text_round_trip, for_each_mode);
    g_test_add_data_func("/codec/unknown-registers", (gconstpointer)check_unknown_registers, for_each_mode);
    g_test_add_data_func("/codec/group-edits", (gconstpointer)check_group_edits, for_each_mode);
    return g_test_run();
}
